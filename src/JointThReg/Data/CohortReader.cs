using JointThReg.Data.Checks;
using JointThReg.Data.Columns;
using JointThReg.Data.Layouts;
using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data;

/// <summary>
/// From files and a model to a validated cohort, or to an <see cref="InputException"/> with every problem. The stages are
/// file → table → visits → columns → values → checks. A file format is an <see cref="IRows"/>, and a shape an <see cref="ILayout"/>.
/// </summary>
internal static class CohortReader
{
    /// <summary>The first that takes the files reads them.</summary>
    private static readonly ILayout[] _layouts = [new RowPerSubject(), new RowPerVisit()];

    /// <param name="command">The user's command line, to which a refusal to choose columns adds its suggestion.</param>
    /// <param name="open">Gives a path's bytes, for a caller to whom some path means standard input.</param>
    /// <param name="landmark">Given for <see cref="NewSubjects"/>, who keep their covariates and need not be enough to fit.</param>
    public static LoadedCohort Read(
        string dataPath,
        string? subjectsPath,
        ModelSpec spec,
        string? command = null,
        Func<string, Stream>? open = null,
        double? landmark = null
    )
    {
        var (findings, toFit) = (new Findings(), landmark is null);
        if (toFit)
            spec = ModelChecks.Check(spec, findings);
        if (subjectsPath is null && spec.Data.SubjectsSheet is not null)
            throw new InputException(
                "A sheet of subjects is named, but no file.",
                "Add --subjects FILE, which may be DATA again."
            );

        using var data = Table(dataPath, "data");
        using var subjects = subjectsPath is null ? null : Table(subjectsPath, "subjects");
        var tables = _layouts
            .Select(layout => layout.ToVisits(data, subjects, spec))
            .OfType<VisitTables>()
            .First();
        var (columns, roster) = new ColumnReader(tables, findings).Read(spec, command, toFit);
        var cohort = ValueReader.Read(columns, roster, landmark, findings);
        if (toFit)
            new CohortChecks(cohort, columns, findings).Check();

        findings.ThrowIfAny();
        return new LoadedCohort(
            cohort with
            {
                EmptyRows = tables.All.Sum(table => table.EmptyRows),
            },
            findings.Notes,
            // A column that the event and a marker's mean both have is read twice.
            [.. findings.Warnings.Distinct()],
            [.. tables.All.Select(table => table.File)]
        );

        SourceTable Table(string path, string role) =>
            new(TableFile.Open((open ?? UserFile.Open)(path), path, role, spec, findings), path);
    }
}
