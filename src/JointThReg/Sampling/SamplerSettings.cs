namespace JointThReg.Sampling;

/// <param name="MinTime">
/// For NUTS, the least length of a trajectory after warm-up, in units in which a standard normal turns back at π. Thousands of
/// quick coordinates would otherwise decide the U-turn, and stop the few slow ones early.
/// </param>
internal sealed record SamplerSettings(int Warmup, double TargetAcceptance, int MaxDepth, double MinTime = 0)
{
    /// <summary>Before each trajectory of the interleaved sampler; otherwise the mirrors take turns.</summary>
    public bool TriesEveryMirror { get; init; }
}
