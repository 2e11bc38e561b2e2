using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Sampling;

/// <summary>Each key is a flag, and is part of run.json and of a run's identity.</summary>
internal sealed record SamplingOptions
{
    private const int MaxIterations = 10_000_000;

    /// <summary>Fewer draws leave the halves of a chain too short for R-hat and ESS.</summary>
    private const int MinDraws = 10;

    [Key("seed", "Seed of the random numbers."), Whole(0)]
    public long Seed { get; init; } = 1;

    [Key("chains", "Markov chains."), Whole(1, 256)]
    public int Chains { get; init; } = 4;

    [Key("warmup", "Warm-up iterations of each chain. Default: the engine's choice.")]
    [Whole(0, MaxIterations)]
    public int? Warmup { get; init; }

    [Key("draws", "Draws of each chain. Default: until the targets are met.", Decides = Decides.Length)]
    [Whole(MinDraws, MaxIterations)]
    public int? Draws { get; init; }

    [Key("target_ess", "Bulk and tail ESS that every parameter must reach.", Decides = Decides.Length)]
    [NumberRule("a number from 1 to 1e9", Least = 1, Most = 1e9)]
    public double TargetEss { get; init; } = 400;

    [Key("target_rhat", "R-hat that every parameter must reach.", Decides = Decides.Length)]
    [NumberRule("a number above 1", Above = 1)]
    public double TargetRhat { get; init; } = 1.01;

    [Key("max_draws", "Draws of each chain at which to give up on the targets.", Decides = Decides.Length)]
    [Whole(MinDraws, MaxIterations)]
    public int MaxDraws { get; init; } = 20_000;

    /// <summary>Null leaves it to the engine.</summary>
    [Key("adapt_delta", "Acceptance rate that the step size aims at; raise it against divergences.")]
    [NumberRule("a number between 0 and 1, such as 0.95", Above = 0, Below = 1)]
    public double? AdaptDelta { get; init; }

    [Key("max_depth", "Largest tree depth of an iteration."), Whole(1, 20)]
    public int MaxDepth { get; init; } = 10;

    [Key(
        "threads",
        "Threads to use. Default: one for each core that this job has. Changes no result.",
        Decides = Decides.Speed
    )]
    [Whole(1, 4096)]
    public int Threads { get; init; } = Cores.Available;

    /// <summary>Null for a run that cannot be resumed.</summary>
    public Checkpoints? Checkpoints { get; init; }

    /// <summary>Run this one of the chains alone, as a piece to be merged later.</summary>
    public int? OnlyChain { get; init; }

    /// <summary>Every chain has run as a piece, and one that has not is an error.</summary>
    public bool MergesPieces { get; init; }
}
