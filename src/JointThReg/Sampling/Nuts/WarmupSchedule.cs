namespace JointThReg.Sampling.Nuts;

/// <summary>
/// Warm-up's phases. The first eighth searches for the typical set under metrics from local curvature; three
/// growing windows then learn the metric from draws; the last sixth tunes only the step size.
/// </summary>
internal sealed class WarmupSchedule(int warmup)
{
    private readonly int[] _ends =
    [
        warmup / 64,
        warmup / 32,
        warmup / 16,
        warmup / 8,
        warmup / 4,
        warmup * 9 / 20,
        warmup * 5 / 6,
    ];

    public bool IsSearching(int iteration) => iteration < warmup / 8;

    /// <summary>Whether a window is still to end.</summary>
    public bool IsLearning(int iteration) => iteration < _ends[^1];

    public bool EndsWindow(int iterations) => _ends.Contains(iterations);
}
