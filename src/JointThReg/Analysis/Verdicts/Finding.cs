using JointThReg.Analysis.Curves;

namespace JointThReg.Analysis.Verdicts;

/// <summary>The verdict on one marker's term or covariate.</summary>
/// <param name="Effects">The event-free time gained, for each of the term's contrasts.</param>
/// <param name="Checks">Those that bear on the term. None is made unless its interval excludes 0.</param>
internal sealed record Finding(
    TermProfiles Term,
    IReadOnlyList<Effect> Effects,
    TermVerdict Verdict,
    IReadOnlyList<AssumptionCheck> Checks
)
{
    public IEnumerable<AssumptionCheck> Doubts => Checks.Where(check => check.Undermines);
}
