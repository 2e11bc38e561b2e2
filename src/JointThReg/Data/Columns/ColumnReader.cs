using JointThReg.Data.Checks;
using JointThReg.Data.Layouts;
using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>Finds or chooses the model's columns, loads just those, and settles whose each row is.</summary>
internal sealed class ColumnReader(VisitTables tables, Findings findings)
{
    public (ModelColumns Columns, Roster Roster) Read(ModelSpec spec, string? command, bool toFit)
    {
        var finder = new ColumnFinder(tables, findings, toFit);
        var columns = finder.Find(spec);
        var candidates = spec.ChooseColumns ? ColumnChooser.Candidates(tables.All, finder, findings) : [];
        var possibleIds = tables.HasIds ? [] : IdChecks.Candidates(tables.Visits, finder, columns);
        var past = toFit ? null : new PastEvents(tables, spec.Data, finder);

        foreach (var table in tables.All)
            table.Load(columns.Ids.FirstOrDefault(ids => ids.Table == table), findings);
        if (tables.All.Any(table => table.Rows.Count == 0))
            findings.ThrowIfAny();
        foreach (var table in tables.All)
        {
            var ids = columns.Ids.FirstOrDefault(own => own.Table == table);
            UnitsRow.Remove(table, ids, findings);
            TotalsRow.Remove(table, ids, findings);
        }
        Respell(
            columns,
            [
                .. columns.Ids,
                .. possibleIds.Except(candidates).Except(columns.Covariates),
                .. past?.OwnColumns ?? [],
            ]
        );

        var roster = new Roster(tables.Visits, columns.Ids, findings);
        IdChecks.Check(roster, tables.Visits, possibleIds, columns, findings);
        if (toFit)
            NamedColumnChecks.WarnOfNoMarkers(spec, tables.Visits, roster, findings);
        if (spec.ChooseColumns)
        {
            var suggestion = new Suggestion(columns.Spec, Refusals);
            columns = finder.Find(
                ColumnChooser.Choose(
                    columns,
                    candidates,
                    tables.Visits,
                    roster,
                    command,
                    suggestion,
                    findings
                )
            );
        }
        return (Resolve(columns, findings) with { PastEvents = past }, roster);
    }

    private static ModelColumns Resolve(ModelColumns columns, Findings findings)
    {
        var spec =
            columns.Markers.Count == 0 ? ModelChecks.WithoutVisitRules(columns.Spec, findings) : columns.Spec;
        return columns with { Spec = new PredictorNames(spec, findings).Resolve() };
    }

    /// <summary>What would stop a model whose columns are all loaded.</summary>
    private IReadOnlyList<Problem> Refusals(ModelSpec spec)
    {
        var trial = new Findings();
        try
        {
            var columns = Resolve(
                new ColumnFinder(tables, trial, toFit: true).Find(ModelChecks.Check(spec, trial)),
                trial
            );
            // A roster of its own, since the sample rules remove subjects from it.
            var cohort = ValueReader.Read(
                columns,
                new Roster(tables.Visits, columns.Ids, trial),
                null,
                trial
            );
            new CohortChecks(cohort, columns, trial).Check();
            trial.ThrowIfAny();
            return [];
        }
        catch (InputException refusal)
        {
            return refusal.Problems;
        }
    }

    /// <summary>Rewrites the cells as a clean file has them, so that what follows knows just one spelling.</summary>
    /// <param name="untouched">The ids, and any other columns that stay as they are written.</param>
    private void Respell(ModelColumns columns, TextColumn[] untouched)
    {
        var spec = columns.Spec;
        var categories = columns
            .Covariates.Concat(columns.MeanCovariates)
            .Zip(spec.Covariates.Concat(spec.MeanCovariates))
            .Where(pair => pair.Second is { Categorical: true } or { Reference: not null })
            .Select(pair => pair.First);
        List<TextColumn> used = [.. tables.All.SelectMany(table => table.Columns).Except(untouched)];
        // A code such as 9,999 is looked for while the cells still have their separators.
        var isGrouped = spec.Data.Missing.ToLookup(code =>
            Thousands.HasSeparator(code[(code.IndexOf('=') + 1)..])
        );
        MissingCodes.Apply(isGrouped[true], used, findings);
        TextColumn?[] codes =
        [
            columns.Event == columns.EventTime ? null : columns.Event,
            .. columns
                .Exclusions.Where(exclusion => Thousands.HasSeparator(exclusion.Rule.Value))
                .Select(exclusion => exclusion.Column),
        ];
        foreach (var own in used.Except(categories).GroupBy(column => column.Table))
            DecimalMarks.Apply([.. own], spec.Data.Decimal, findings, codes);
        MissingCodes.Apply(isGrouped[false], used, findings);
        MissingCodes.ApplyExtended(
            used,
            (column, code) =>
                columns.Exclusions.Any(exclusion =>
                    exclusion.Column == column && Cell.Matches(code, exclusion.Rule.Value)
                ),
            findings
        );
        foreach (var (marker, found) in spec.Markers.Zip(columns.Markers))
            if (found.Flags is { } flags)
                LimitFlags.Apply(marker, found.Values, flags, IsExcluded, findings);

        bool IsExcluded(int row) =>
            columns.Exclusions.Any(exclusion =>
                SampleSelection.Excludes(exclusion.Rule, exclusion.Column.Cells[row])
            );
    }
}
