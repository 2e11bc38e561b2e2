namespace JointThReg.Analysis.Curves;

/// <param name="Times">On the user's clock.</param>
/// <param name="Survival">The probability of no event by each time.</param>
internal sealed record SurvivalCurve(
    string Term,
    string Level,
    IReadOnlyList<double> Times,
    IReadOnlyList<Estimate> Survival
);
