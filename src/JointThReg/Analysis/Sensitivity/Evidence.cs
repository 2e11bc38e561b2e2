using JointThReg.Analysis.Curves;

namespace JointThReg.Analysis.Sensitivity;

/// <summary>Which analyses put the 95% interval of one difference in event-free time where.</summary>
/// <param name="Fitted">The fitted model's.</param>
/// <param name="Unsettled">Those that did not converge or gave no interval, and are in none of the other lists.</param>
internal sealed record Evidence(
    Effect Fitted,
    string[] Above,
    string[] Below,
    string[] Across,
    string[] Unsettled
)
{
    /// <summary>Once converged analyses disagree, no other could make them agree, so that needs no more.</summary>
    public Stability Verdict =>
        new[] { Above, Below, Across }.Count(side => side.Length > 0) > 1 ? Stability.Fragile
        : Unsettled.Length > 0 ? Stability.Undecided
        : Across.Length > 0 ? Stability.Absent
        : Stability.Holds;

    /// <summary>A sentence without its capital and its full stop.</summary>
    public string Reason
    {
        get
        {
            (string Where, string[] Names)[] sides =
            [
                .. new[] { ("is above 0", Above), ("is below 0", Below), ("includes 0", Across) }.Where(
                    side => side.Item2.Length > 0
                ),
            ];
            string[] parts =
            [
                .. sides is [var (where, names)]
                    ?
                    [
                        $"the 95% interval {where} in {(Unsettled.Length == 0 ? $"all {names.Length} analyses" : Join(names))}",
                    ]
                    : sides.Select(
                        (side, i) =>
                            $"{(i == 0 ? "the 95% interval" : "it")} {side.Where} in {Join(side.Names)}"
                    ),
                .. Unsettled.Length > 0 ? [$"no convergence in {Join(Unsettled)}"] : Array.Empty<string>(),
            ];
            return string.Join("; ", parts);
        }
    }

    public static Evidence Of(Effect fitted, IEnumerable<Refit> analyses)
    {
        var sides = analyses.ToLookup(analysis => SideOf(analysis, fitted), analysis => analysis.Analysis);
        return new(fitted, [.. sides[1]], [.. sides[-1]], [.. sides[0]], [.. sides[null]]);
    }

    private static int? SideOf(Refit analysis, Effect effect) =>
        analysis.Like(effect) switch
        {
            _ when !analysis.Converged => null,
            { Lower: double.NaN } or { Upper: double.NaN } => null,
            { Lower: > 0 } => 1,
            { Upper: < 0 } => -1,
            _ => 0,
        };

    private static string Join(string[] names) => string.Join(", ", names);
}
