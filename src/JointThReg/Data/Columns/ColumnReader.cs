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

        tables.Load(columns, findings);
        foreach (var table in tables.Files.All)
            TotalsRow.Check(table, findings);
        Respell(columns, [.. columns.Ids, .. possibleIds.Except(candidates).Except(columns.Covariates)]);

        var roster = new Roster(tables.Visits, columns.Ids, findings);
        IdChecks.Check(roster, tables.Visits, possibleIds, columns, findings);
        if (spec.ChooseColumns)
            columns = finder.Find(
                ColumnChooser.Choose(columns, candidates, tables.Visits, roster, command, findings)
            );
        spec =
            columns.Markers.Count == 0 ? ModelChecks.WithoutVisitRules(columns.Spec, findings) : columns.Spec;
        return (columns with { Spec = new PredictorNames(spec, findings).Resolve() }, roster);
    }

    /// <summary>Rewrites the cells as a clean file has them, so that what follows knows just one spelling.</summary>
    private void Respell(ModelColumns columns, TextColumn[] ids)
    {
        var spec = columns.Spec;
        var categories = columns
            .Covariates.Concat(columns.MeanCovariates)
            .Zip(spec.Covariates.Concat(spec.MeanCovariates))
            .Where(pair => pair.Second is { Categorical: true } or { Reference: not null })
            .Select(pair => pair.First);
        foreach (var table in tables.Files.All)
            DecimalMarks.Apply(
                table,
                spec.Data.Decimal,
                VisitTables.SourcesOf([.. ids, .. categories]),
                findings
            );
        var codes = spec.Data.Missing.ToLookup(tables.AwaitsJoin);
        MissingCodes.Apply(
            codes[false],
            [.. tables.Files.All.SelectMany(table => table.Columns).Except(VisitTables.SourcesOf(ids))],
            findings
        );
        tables.Join(codes[true], findings);
        foreach (var (marker, found) in spec.Markers.Zip(columns.Markers))
            if (found.Flags is { } flags)
                LimitFlags.Apply(marker, found.Values, flags, IsExcluded, findings);

        bool IsExcluded(int row) =>
            columns.Exclusions.Any(exclusion =>
                SampleSelection.Excludes(exclusion.Rule, exclusion.Column.Cells[row])
            );
    }
}
