using JointThReg.Specification;

namespace JointThReg.Data.Tables.DataSets;

/// <summary>What the model says about a column. The user may name any of its values by the code or by the label.</summary>
internal sealed record ColumnUse(ColumnRole Role)
{
    /// <summary>The reference level, or the levels of a fit, which has none for a number.</summary>
    public IReadOnlyList<string> Levels { get; private init; } = [];

    /// <summary>Those that mark the event, or pick rows.</summary>
    public IReadOnlyList<string> Values { get; private init; } = [];

    public IReadOnlyList<string> MissingCodes { get; private init; } = [];

    /// <returns>Null for a column that cannot be used.</returns>
    public static ColumnUse?[] Of(IReadOnlyList<string> header, ModelSpec spec)
    {
        var (data, present) = (spec.Data, header.ToHashSet(StringComparer.OrdinalIgnoreCase));
        var (named, covariates) = (
            spec.Columns.ToList(),
            spec.Covariates.Concat(spec.MeanCovariates).ToList()
        );
        return [.. header.Select(Use)];

        ColumnUse? Use(string column)
        {
            if (!named.Exists(Is) && !spec.ChooseColumns)
                return null;
            var covariate = covariates.Find(covariate => Is(covariate.Column));
            var role =
                covariate is { FittedLevels: not null } or { Reference: not null } ? ColumnRole.NamedLevels
                : covariate is { Categorical: true } ? ColumnRole.Category
                : covariate is not null ? ColumnRole.Covariate
                : Array.Exists(
                    [data.Time, data.EventTime, data.CensorTime, data.EventTimeLower, data.Entry],
                    Is
                )
                    ? ColumnRole.Time
                : Is(data.Event) ? ColumnRole.Event
                : spec.Markers.Any(m =>
                    Array.Exists([m.Column, m.LimitColumn, m.UpperLimitColumn, m.FlagColumn], Is)
                )
                    ? ColumnRole.Measurement
                : named.Exists(Is) ? ColumnRole.Key
                : ColumnRole.Unnamed;
            return new(role)
            {
                Levels = covariate?.FittedLevels?.ToList()
                    ?? (covariate?.Reference is { } level ? [level] : []),
                Values =
                [
                    .. Is(data.Event)
                        ? data
                            .EventValues.SelectMany(codes =>
                                codes.Split(',', StringSplitOptions.TrimEntries).Prepend(codes)
                            )
                            .Distinct()
                        : [],
                    .. spec.Sample.ExcludeVisits.Where(rule => Is(rule.Column)).Select(rule => rule.Value),
                ],
                MissingCodes =
                [
                    .. data
                        .Missing.Select(item => item.Split('=', 2))
                        .Where(parts => parts.Length == 1 || Is(parts[0]))
                        .Select(parts => Cell.Clean(parts[^1])),
                ],
            };

            // A name that no column has may be the stem of numbered ones.
            bool Is(string? name) =>
                name is not null
                && (
                    Cell.Squeeze(column).Equals(Cell.Squeeze(name), StringComparison.OrdinalIgnoreCase)
                    || (
                        !present.Contains(name)
                        && column.Any(char.IsAsciiDigit)
                        && column.Contains(name, StringComparison.OrdinalIgnoreCase)
                    )
                );
        }
    }
}
