using JointThReg.Data.Checks;
using JointThReg.Data.Columns;
using JointThReg.Data.Layouts;
using JointThReg.Data.Layouts.Signs;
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
    private static readonly ILayout[] _layouts = [new RowPerSubject(), new RowPerVisit(), new JoinedLayout()];

    /// <summary>For one file of visits.</summary>
    public static LoadedCohort Read(
        string dataPath,
        string? subjectsPath,
        ModelSpec spec,
        Func<string, Stream>? open = null
    )
    {
        using var files = new DataFiles([dataPath], subjectsPath, open);
        return Read(files, spec, $"jthr fit {ColumnArgument.ForShell(dataPath)}");
    }

    /// <param name="command">The user's command line, from which a refusal makes its suggestion.</param>
    /// <param name="landmark">Given for <see cref="NewSubjects"/>, who keep their covariates and need not be enough to fit.</param>
    /// <param name="takesCopies">Whether the caller can use all copies of stacked imputations, or needs one named.</param>
    public static LoadedCohort Read(
        DataFiles files,
        ModelSpec spec,
        string command,
        double? landmark = null,
        bool takesCopies = false
    ) =>
        new LayoutAdvice(
            files,
            (asked, line) =>
                Imputations.Read(files, asked, takesCopies, copy => ReadOnce(files, copy, line, landmark)),
            toFit: landmark is null,
            takesCopies
        ).Read(spec, command);

    private static LoadedCohort ReadOnce(DataFiles files, ModelSpec spec, string command, double? landmark)
    {
        var (findings, toFit) = (new Findings(), landmark is null);
        LayoutChecks.Check(spec, findings);
        spec = JoinedLayout.WithFreeTime(spec);
        if (toFit)
            spec = ModelChecks.Check(spec, findings);

        using var open = files.Open(spec, findings);
        var tables = _layouts
            .Select(layout => layout.ToVisits(open, spec, findings))
            .OfType<VisitTables>()
            .First();
        var (columns, roster) = new ColumnReader(
            tables,
            model => ReadOnce(files, model, command, landmark),
            findings
        ).Read(spec, command, toFit);
        // What a visit is, for joining and for counting, depends on the markers, which were not known until now.
        if (spec.ChooseColumns && (tables.Visits is JoinedTable || tables.Steps.Count > 0))
        {
            var again = ReadOnce(files, columns.Spec, command, landmark);
            return again with
            {
                Notes =
                [
                    .. again.Notes.Union(
                        findings.Notes.Where(note =>
                            note.StartsWith(ColumnChooser.Chose, StringComparison.Ordinal)
                        )
                    ),
                ],
            };
        }
        columns = StartStop.Apply(tables.Resolve(columns), tables, roster, findings);
        var cohort = ValueReader.Read(columns, roster, landmark, findings);
        if (toFit)
            new CohortChecks(cohort, columns, findings).Check();

        findings.ThrowIfAny();
        return new LoadedCohort(
            cohort with
            {
                EmptyRows = open.All.Sum(table => table.EmptyRows),
                SampleSteps = [.. tables.Steps, .. cohort.SampleSteps],
            },
            findings.Notes,
            // A column that the event and a marker's mean both have is read twice.
            [.. findings.Warnings.Distinct()],
            tables.Inputs
        );
    }
}
