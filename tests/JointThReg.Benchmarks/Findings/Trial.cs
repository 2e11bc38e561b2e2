using JointThReg.Data;
using JointThReg.Sampling;
using JointThReg.Simulation.Study;

namespace JointThReg.Benchmarks.Findings;

/// <summary>One fit of the study.</summary>
/// <param name="Part">The table that it belongs to.</param>
/// <param name="Row">Its row there.</param>
/// <param name="Terms">Those that are counted; empty for every marker's variability.</param>
internal sealed record Trial(string Part, string Row, int Seed, Func<Cohort> Cohort, string[] Terms)
{
    /// <summary>By default the targets of <c>jthr study</c>. A fit that needs over 5,000 draws a chain counts as not converged.</summary>
    public SamplingOptions Sampling { get; init; } = StudyPlan.DefaultSampling with { MaxDraws = 5000 };

    public string File => $"{Part}-{Row}-{Seed}.json";
}
