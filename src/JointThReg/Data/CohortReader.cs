using JointThReg.Data.Checks;
using JointThReg.Data.Columns;
using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Data;

/// <summary>From files and a model to a validated cohort, or to an <see cref="InputException"/> with every problem.</summary>
internal static class CohortReader
{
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
            ModelChecks.Check(spec, findings);
        spec = toFit && spec.Data.NoEvent ? ModelChecks.WithoutEvent(spec, findings) : spec;
        if (subjectsPath is null && spec.Data.SubjectsSheet is not null)
            throw new InputException(
                "A sheet of subjects is named, but no file.",
                "Add --subjects FILE, which may be DATA again."
            );
        using var data = Open(dataPath, "data");
        using var subjects = subjectsPath is null ? null : Open(subjectsPath, "subjects");
        SourceTable[] tables = subjects is null ? [data] : [data, subjects];

        var finder = new ColumnFinder(data, subjects, findings, toFit);
        var columns = finder.Find(spec);
        var candidates = spec.ChooseColumns ? ColumnChooser.Candidates(tables, finder, findings) : [];
        var possibleIds = finder.DataId is null ? IdChecks.Candidates(data, finder, columns) : [];
        data.Load(finder.DataId, findings);
        subjects?.Load(finder.SubjectsId, findings);
        if (tables.Any(table => table.Rows.Count == 0))
            findings.ThrowIfAny();

        foreach (var table in tables)
            TotalsRow.Check(table, findings);
        var unused = possibleIds.Except(candidates).Except(columns.Covariates);
        Respell(tables, [finder.DataId, finder.SubjectsId, .. unused], columns, findings);

        var roster = new Roster(data, finder.DataId, finder.SubjectsId, findings);
        IdChecks.Check(roster, data, possibleIds, columns, findings);
        if (spec.ChooseColumns)
        {
            command ??= $"jthr fit {ColumnArgument.ForShell(dataPath)}";
            columns = finder.Find(ColumnChooser.Choose(columns, candidates, data, roster, command, findings));
        }

        if (toFit && columns.Markers.Count == 0 && spec.Data.NoEvent)
            throw UserFile.Refuse(
                dataPath,
                "No column varies within subjects, so there is no marker to fit.",
                "Check --id and --time."
            );
        if (columns.Markers.Count == 0)
            columns = columns with { Spec = ModelChecks.WithoutVisitRules(columns.Spec, findings) };

        columns = columns with { Spec = PredictorNames.Resolve(columns.Spec, findings) };

        var cohort = Assemble(columns, roster, landmark, findings) with
        {
            EmptyRows = tables.Sum(table => table.EmptyRows),
        };
        if (toFit)
            CohortChecks.Check(cohort, columns, findings);
        findings.ThrowIfAny();
        return new LoadedCohort(
            cohort,
            findings.Notes,
            // A column that the event and a marker's mean both have is read twice.
            [.. findings.Warnings.Distinct()],
            [.. tables.Select(table => table.File)]
        );

        SourceTable Open(string path, string role) =>
            new(TableFile.Open((open ?? UserFile.Open)(path), path, role, spec, findings), path);
    }

    /// <summary>Rewrites the cells as a clean file has them, so that what follows knows just one spelling.</summary>
    private static void Respell(
        SourceTable[] tables,
        TextColumn?[] ids,
        ModelColumns columns,
        Findings findings
    )
    {
        var spec = columns.Spec;
        TextColumn?[] labels =
        [
            .. ids,
            .. columns
                .Covariates.Concat(columns.MeanCovariates)
                .Zip(spec.Covariates.Concat(spec.MeanCovariates))
                .Where(pair => pair.Second is { Categorical: true } or { Reference: not null })
                .Select(pair => pair.First),
        ];
        foreach (var table in tables)
            DecimalMarks.Apply(table, spec.Data.Decimal, labels, findings);
        MissingCodes.Apply(
            spec.Data.Missing,
            [.. tables.SelectMany(table => table.Columns).Where(column => !ids.Contains(column))],
            findings
        );
        foreach (var (marker, found) in spec.Markers.Zip(columns.Markers))
            if (found.Flags is { } flags)
                LimitFlags.Apply(marker, found.Values, flags, IsExcluded, findings);

        bool IsExcluded(int row) =>
            spec
                .Sample.ExcludeVisits.Zip(columns.Exclusions)
                .Any(rule => SampleSelection.Excludes(rule.First, rule.Second.Cells[row]));
    }

    private static Cohort Assemble(ModelColumns columns, Roster roster, double? landmark, Findings findings)
    {
        var sample = new SampleSelection(columns, roster, findings);
        var clock = new Clock(columns, roster, findings);
        if (landmark is { } last)
            sample.EndAt(last, clock);
        var outcomes = OutcomeReader.Read(columns, roster, clock, findings);
        var covariates = columns
            .Spec.Covariates.Select(
                (spec, k) => CovariateReader.Read(spec, columns.Covariates[k], roster, findings)
            )
            .ToList();
        var means = MeanCovariateReader.Read(columns, roster, sample.Visits, findings);
        var visits = VisitReader.Read(columns, roster, sample.Visits, clock, means.DesignRow, findings);
        findings.ThrowIfAny();

        var subjects = roster.Ids.Select(
            (id, i) =>
                new Subject(
                    id,
                    outcomes[i].Time ?? Math.Max(outcomes[i].Entry, visits[i][^1].Time),
                    outcomes[i].HadEvent,
                    CovariateReader.DesignRow(covariates, i),
                    visits[i]
                )
                {
                    Entry = outcomes[i].Entry,
                    Lower = outcomes[i].Lower,
                }
        );
        var ordered = roster.HasIds
            ? Cell.Sort(subjects, subject => subject.Id)
            : subjects.Order(Comparer<Subject>.Create(CompareContent));
        var resolved = SplineKnots.Place(columns, visits, findings);
        return new Cohort(resolved, [.. covariates.Select(read => read.Covariate)], [.. ordered])
        {
            MeanCovariates = means.Covariates,
            RowsWithoutMarkers = sample.RowsWithoutMarkers,
            SampleSteps = sample.Steps,
        };
    }

    private static int CompareContent(Subject a, Subject b) =>
        (a.Time, a.HadEvent, a.Entry, a.Lower).CompareTo((b.Time, b.HadEvent, b.Entry, b.Lower))
            is not 0
                and var order
            ? order
            : a.Covariates.AsSpan().SequenceCompareTo(b.Covariates);
}
