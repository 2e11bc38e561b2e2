using JointThReg.Numerics;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Simulation.Study;

/// <summary>A simulation study: fit each of some synthetic cohorts by each of some methods.</summary>
/// <param name="Design">Its model has the priors to fit with.</param>
/// <param name="Sampling">Its seed is the study's, from which each replicate's comes.</param>
internal sealed record StudyPlan(
    Design Design,
    int Size,
    int Replicates,
    IReadOnlyList<FitMethod> Methods,
    SamplingOptions Sampling
)
{
    public const int MaxReplicates = 100_000;
    private const int Stream = 0x535459;

    /// <summary>Looser than a fit's: Monte Carlo error this small is lost in the spread between cohorts.</summary>
    public static SamplingOptions DefaultSampling { get; } = new() { TargetEss = 200, TargetRhat = 1.05 };

    /// <summary>Of a replicate's cohort and of its fits. It has at most 14 digits, all of which a spreadsheet keeps.</summary>
    public long SeedOf(int replicate) =>
        (long)(new SeededRandom(Sampling.Seed, Stream, replicate).NextDouble() * 1e14);
}
