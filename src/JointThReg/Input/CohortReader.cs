using JointThReg.Common;
using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>From files and a model to a validated cohort, or to an <see cref="InputException"/> with every problem.</summary>
internal static class CohortReader
{
    /// <param name="command">The user's command line, to which a refusal to choose columns adds its suggestion.</param>
    public static LoadedCohort Read(
        string dataPath,
        string? subjectsPath,
        ModelSpec spec,
        string? command = null
    )
    {
        var findings = new Findings();
        ModelChecks.Check(spec, findings);
        using var data = TextTable.Open(dataPath, "data");
        using var subjects = subjectsPath is null ? null : TextTable.Open(subjectsPath, "subjects");
        TextTable[] tables = subjects is null ? [data] : [data, subjects];

        var finder = new ColumnFinder(data, subjects, findings);
        var columns = finder.Find(spec);
        var candidates = spec.ChooseColumns ? ColumnChooser.Candidates(tables, finder, findings) : [];
        var possibleIds = finder.DataId is null ? IdChecks.Candidates(data, finder, columns) : [];
        foreach (var table in tables)
            table.Load(findings);
        if (tables.Any(table => table.Rows.Count == 0))
            findings.ThrowIfAny();

        var roster = new Roster(data, finder.DataId, finder.SubjectsId, findings);
        IdChecks.Check(roster, data, possibleIds, columns, findings);
        if (spec.ChooseColumns)
        {
            command ??= $"jthr fit {ColumnArgument.ForShell(dataPath)}";
            columns = finder.Find(ColumnChooser.Choose(columns, candidates, data, roster, command, findings));
        }

        if (columns.Markers.Count == 0)
            columns = columns with { Spec = ModelChecks.WithoutVisitRules(columns.Spec, findings) };

        var cohort = Assemble(columns, roster, findings) with
        {
            EmptyRows = tables.Sum(table => table.EmptyRows),
        };
        CohortChecks.Check(cohort, columns, findings);
        findings.ThrowIfAny();
        return new LoadedCohort(
            cohort,
            findings.Notes,
            findings.Warnings,
            [.. tables.Select(table => table.File)]
        );
    }

    private static Cohort Assemble(ModelColumns columns, Roster roster, Findings findings)
    {
        var sample = new SampleSelection(columns, roster, findings);
        var outcomes = OutcomeReader.Read(columns, roster, findings);
        var covariates = columns
            .Spec.Covariates.Select(
                (spec, k) => CovariateReader.Read(spec, columns.Covariates[k], roster, findings)
            )
            .ToList();
        var visits = VisitReader.Read(columns, roster, sample.Visits, findings);
        findings.ThrowIfAny();

        var subjects = roster.Ids.Select(
            (id, i) =>
                new Subject(
                    id,
                    outcomes[i].Time ?? Math.Max(0, visits[i][^1].Time),
                    outcomes[i].HasEvent,
                    DesignRow(i),
                    visits[i]
                )
        );
        var ordered = roster.HasIds
            ? Cell.Sort(subjects, subject => subject.Id)
            : subjects.Order(Comparer<Subject>.Create(CompareContent));
        return new Cohort(columns.Spec, [.. covariates.Select(read => read.Covariate)], [.. ordered])
        {
            RowsWithoutMarkers = sample.RowsWithoutMarkers,
            SampleSteps = sample.Steps,
        };

        double[] DesignRow(int subject)
        {
            var row = new List<double>();
            foreach (var (covariate, values) in covariates)
                for (var level = 1; level <= covariate.ColumnCount; level++)
                    row.Add(covariate.IsCategory ? (values[subject] == level ? 1 : 0) : values[subject]);
            return [.. row];
        }
    }

    private static int CompareContent(Subject a, Subject b) =>
        (a.Time, a.HasEvent).CompareTo((b.Time, b.HasEvent)) is not 0 and var order
            ? order
            : a.Covariates.AsSpan().SequenceCompareTo(b.Covariates);
}
