namespace JointThReg.Analysis.Curves;

/// <param name="Levels">One for each of the term's profiles.</param>
/// <param name="Differences">One for each of its contrasts.</param>
internal sealed record TermEstimates(
    TermProfiles Term,
    IReadOnlyList<ProfileEstimate> Levels,
    IReadOnlyList<ProfileEstimate> Differences
);
