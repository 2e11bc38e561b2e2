namespace JointThReg.Draws;

/// <summary>One chain's draws after warm-up.</summary>
/// <param name="Id">From 1.</param>
/// <param name="Names">As the user sees them: <c>beta[1,2]</c>.</param>
/// <param name="Rows">One for each draw, with a value for each name.</param>
/// <param name="Stats">One for each draw; empty for a foreign file that has no sampler columns.</param>
internal sealed record ChainDraws(
    int Id,
    IReadOnlyList<string> Names,
    IReadOnlyList<double[]> Rows,
    IReadOnlyList<SamplerStats> Stats
)
{
    public int Warmup { get; init; }

    public IReadOnlyList<FalseStart> FalseStarts { get; init; } = [];

    public int MaxDepth { get; init; } = 10;

    /// <summary>False for the No-U-Turn sampler.</summary>
    public bool IsInterleaved { get; init; }

    public long Seed { get; init; }

    public double WarmupSeconds { get; init; }

    public double SamplingSeconds { get; init; }
}
