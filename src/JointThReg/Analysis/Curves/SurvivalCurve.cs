namespace JointThReg.Analysis.Curves;

/// <param name="Times">On the user's clock.</param>
/// <param name="Survival">The probability of no event by each time.</param>
internal sealed record SurvivalCurve(
    string Term,
    string Level,
    IReadOnlyList<double> Times,
    IReadOnlyList<Estimate> Survival
)
{
    /// <summary>If not empty, the curve is this cause's cumulative incidence, and not survival.</summary>
    public string Cause { get; init; } = "";
}
