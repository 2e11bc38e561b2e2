using JointThReg.Numerics;

namespace JointThReg.Sampling;

internal sealed record SamplingOptions
{
    public int Chains { get; init; } = 4;

    /// <summary>Warm-up iterations of each chain; null leaves it to the engine.</summary>
    public int? Warmup { get; init; }

    /// <summary>Draws of each chain; null samples until the targets are met.</summary>
    public int? Draws { get; init; }

    public long Seed { get; init; } = 1;

    public int Threads { get; init; } = Cores.Available;

    public double TargetEss { get; init; } = 400;

    public double TargetRhat { get; init; } = 1.01;

    public int MaxDraws { get; init; } = 20_000;

    /// <summary>The acceptance rate that the step size aims at; null leaves it to the engine.</summary>
    public double? AdaptDelta { get; init; }

    public int MaxDepth { get; init; } = 10;

    /// <summary>Null for a run that cannot be resumed.</summary>
    public Checkpoints? Checkpoints { get; init; }

    /// <summary>Run this one of the chains alone, as a piece to be merged later.</summary>
    public int? OnlyChain { get; init; }

    /// <summary>Every chain has run as a piece, and one that has not is an error.</summary>
    public bool MergesPieces { get; init; }
}
