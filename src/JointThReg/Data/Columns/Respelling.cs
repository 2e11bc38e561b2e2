using JointThReg.Data.Layouts;
using JointThReg.Data.Readers;
using JointThReg.Data.Tables;

namespace JointThReg.Data.Columns;

/// <summary>Rewrites the cells as a clean file has them, so that what follows knows just one spelling.</summary>
internal static class Respelling
{
    /// <param name="untouched">The ids, and any other columns that stay as they are written.</param>
    public static void Apply(
        VisitTables tables,
        ModelColumns columns,
        TextColumn[] untouched,
        Findings findings
    )
    {
        var spec = columns.Spec;
        List<TextColumn> used =
        [
            .. tables.Files.All.SelectMany(table => table.Columns).Except(VisitTables.SourcesOf(untouched)),
        ];
        var codes = spec.Data.Missing.ToLookup(tables.AwaitsJoin);
        // A code such as 9,999 is looked for while the cells still have their separators.
        var isGrouped = codes[false]
            .ToLookup(code => Thousands.HasSeparator(code[(code.IndexOf('=') + 1)..]));
        MissingCodes.Apply(isGrouped[true], used, findings);
        ApplyMarks(columns, used, findings);
        MissingCodes.Apply(isGrouped[false], used, findings);
        MissingCodes.ApplyExtended(
            used,
            (column, code) => LookedFor(columns, value => Cell.Matches(code, value)).Contains(column),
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

    private static void ApplyMarks(ModelColumns columns, List<TextColumn> used, Findings findings)
    {
        var spec = columns.Spec;
        var categories = columns
            .Covariates.Concat(columns.MeanCovariates)
            .Zip(spec.Covariates.Concat(spec.MeanCovariates))
            .Where(pair => pair.Second is { Categorical: true } or { Reference: not null })
            .Select(pair => pair.First);
        TextColumn[] codes =
        [
            .. VisitTables.SourcesOf(
                columns.Event is { } status && status != columns.EventTime ? [status] : []
            ),
            .. LookedFor(columns, Thousands.HasSeparator),
        ];
        foreach (var own in used.Except(VisitTables.SourcesOf(categories)).GroupBy(column => column.Table))
            DecimalMarks.Apply([.. own], spec.Data.Decimal, findings, codes);
    }

    /// <summary>The files' columns in which a rule for excluding visits looks for such a value.</summary>
    private static TextColumn[] LookedFor(ModelColumns columns, Predicate<string> isSuch) =>
        VisitTables.SourcesOf(
            columns
                .Exclusions.Where(exclusion => isSuch(exclusion.Rule.Value))
                .Select(exclusion => exclusion.Column)
        );
}
