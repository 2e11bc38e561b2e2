using JointThReg.Specification;

namespace JointThReg.Data.Tables.DataSets;

/// <summary>What the model says about a column. The user may name any of its values by the code or by the label.</summary>
internal sealed record ColumnUse(ColumnRole Role)
{
    /// <summary>The reference level, or the levels of a fit, which has none for a number.</summary>
    public IReadOnlyList<string> Levels { get; private init; } = [];

    /// <summary>Those that mark the event, a test or a limit, or pick rows.</summary>
    public IReadOnlyList<string> Values { get; private init; } = [];

    public IReadOnlyList<string> MissingCodes { get; private init; } = [];

    /// <returns>Null for a column that cannot be used.</returns>
    public static ColumnUse?[] Of(IReadOnlyList<string> header, ModelSpec spec)
    {
        var named = spec.Columns.Select(Cell.Squeeze).ToHashSet(StringComparer.OrdinalIgnoreCase);
        // A name that no column has may be the stem of numbered ones.
        var stems = named
            .Except(header.Select(Cell.Squeeze), named.Comparer)
            .OrderByDescending(name => name.Length)
            .ToList();
        return
        [
            .. header
                .Select(Cell.Squeeze)
                .Select(column =>
                    named.Contains(column) ? Of(column, spec)
                    : column.Any(char.IsAsciiDigit)
                    && stems.Find(stem => column.Contains(stem, StringComparison.OrdinalIgnoreCase))
                        is { } stem
                        ? Of(stem, spec)
                    : spec.ChooseColumns ? Of(column, spec) with { Role = ColumnRole.Unnamed }
                    : null
                ),
        ];
    }

    private static ColumnUse Of(string column, ModelSpec spec)
    {
        var (data, layout, sample) = (spec.Data, spec.Layout, spec.Sample);
        var covariate = spec
            .Covariates.Concat(spec.MeanCovariates)
            .FirstOrDefault(covariate => Is(covariate.Column));
        var role =
            covariate is { FittedLevels: not null } or { Reference: not null } ? ColumnRole.NamedLevels
            : covariate is { Categorical: true } ? ColumnRole.Category
            : covariate is not null ? ColumnRole.Covariate
            : Is([
                data.Time,
                data.EventTime,
                data.CensorTime,
                data.EventTimeLower,
                data.CensorTime,
                data.Entry,
                layout.Imputation,
                .. spec.Markers.Select(m => m.TimeColumn),
            ])
                ? ColumnRole.Count
            : Is(data.Event) ? ColumnRole.Event
            : Is(layout.Value)
            || spec.Markers.Any(m => Is(m.Column, m.LimitColumn, m.UpperLimitColumn, m.FlagColumn))
                ? ColumnRole.Measurement
            : ColumnRole.Key;
        IEnumerable<string?> values =
        [
            .. data
                .AnyEventValues.Where(_ => Is(data.Event))
                .SelectMany(codes => codes.Split(',', StringSplitOptions.TrimEntries).Prepend(codes))
                .Distinct(),
            .. sample.Rules.Where(rule => Is(rule.Column)).Select(rule => rule.Value),
            .. spec.Markers.Where(_ => Is(layout.Test)).Select(m => m.Column),
            .. spec
                .Markers.Where(m => Is(m.FlagColumn))
                .SelectMany(m => (string?[])[m.BelowCode, m.AboveCode]),
        ];
        return new(role)
        {
            Levels = covariate?.FittedLevels?.ToList() ?? (covariate?.Reference is { } level ? [level] : []),
            Values = [.. values.OfType<string>()],
            MissingCodes =
            [
                .. data
                    .Missing.Select(item => item.Split('=', 2))
                    .Where(parts => parts.Length == 1 || Is(parts[0]))
                    .Select(parts => Cell.Clean(parts[^1])),
            ],
        };

        bool Is(params IEnumerable<string?> names) =>
            names.OfType<string>().Select(Cell.Squeeze).Contains(column, StringComparer.OrdinalIgnoreCase);
    }
}
