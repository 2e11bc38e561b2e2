using JointThReg.Analysis;

namespace JointThReg.Benchmarks.Findings;

/// <param name="Converged">It met its targets, with at most 1% of its draws divergent.</param>
/// <param name="Time">Of the effects, from the origin.</param>
/// <param name="Terms">Each counted term's <c>rmst_difference</c> and verdict.</param>
internal sealed record TrialResult(
    bool Converged,
    double Rhat,
    int Draws,
    int FalseStarts,
    double Seconds,
    double Time,
    TrialResult.Term[] Terms
)
{
    internal sealed record Term(string Name, Estimate Gain, string Verdict);
}
