namespace JointThReg.Sampling;

internal sealed record SamplingOptions
{
    public int Chains { get; init; } = 4;

    /// <summary>Warm-up iterations of each chain; null leaves it to the engine.</summary>
    public int? Warmup { get; init; }

    /// <summary>Draws of each chain; null samples until the targets are met.</summary>
    public int? Draws { get; init; }

    public long Seed { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public double TargetEss { get; init; } = 400;

    public double TargetRhat { get; init; } = 1.01;

    public int MaxDraws { get; init; } = 20_000;

    /// <summary>The acceptance rate that the step size aims at; null leaves it to the engine.</summary>
    public double? AdaptDelta { get; init; }

    public int MaxDepth { get; init; } = 10;
}
