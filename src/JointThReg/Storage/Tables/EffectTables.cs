using JointThReg.Analysis.Curves;

namespace JointThReg.Storage.Tables;

/// <summary>What <c>jthr effects</c> writes beyond the columns of effects.csv.</summary>
internal static class EffectTables
{
    /// <summary>The subgroups' tables as one, with a first column that names them, and a last one for <paramref name="since"/>.</summary>
    /// <param name="parts">With no subgroup for the whole cohort.</param>
    /// <param name="since">On the user's clock; null where risks count from the origin.</param>
    public static RowSet Of<T>(
        IReadOnlyList<(Subgroup? Within, List<T> Effects)> parts,
        Func<List<T>, RowSet> table,
        double? since
    ) =>
        new(
            [
                .. parts[0].Within is null ? [] : (string[])["subgroup"],
                .. table([]).Header,
                .. since is null ? [] : (string[])["from"],
            ],
            from part in parts
            from row in table(part.Effects).Rows
            select new object?[] { part.Within?.Name }
                .Concat(row)
                .Append(since)
                .OfType<object>()
                .ToArray()
        );

    /// <param name="numbers">Of each thinned draw among those of all chains, from 1.</param>
    public static RowSet Draws(IEnumerable<EffectDraws> effects, int[] numbers) =>
        new(
            ["term", "contrast", "cause", "measure", "time", "draw", "value"],
            from effect in effects
            from draw in numbers.Zip(effect.Values)
            select (object[])
                [
                    effect.Term,
                    effect.Contrast,
                    effect.Cause,
                    effect.Measure,
                    effect.Time,
                    draw.First,
                    draw.Second,
                ]
        );
}
