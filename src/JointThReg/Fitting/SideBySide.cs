using JointThReg.Sampling;

namespace JointThReg.Fitting;

/// <summary>Runs many fits at once. Whole fits share the cores best, as they never wait for one another.</summary>
internal static class SideBySide
{
    /// <param name="observer">Hears of the fits as if they were the draws of one chain.</param>
    /// <param name="fit">Gets the options with its share of the threads.</param>
    public static Task RunAsync<T>(
        IReadOnlyList<T> pieces,
        SamplingOptions options,
        ISamplingObserver observer,
        Func<T, SamplingOptions, CancellationToken, Task> fit,
        CancellationToken cancellation
    )
    {
        var each = options with { Threads = Math.Max(1, options.Threads / Math.Max(1, pieces.Count)) };
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.Threads,
            CancellationToken = cancellation,
        };
        var done = 0;
        return Parallel.ForEachAsync(pieces, parallel, async (piece, token) =>
        {
            await fit(piece, each, token);
            observer.Advanced(1, Interlocked.Increment(ref done), pieces.Count, warmingUp: false);
        });
    }
}
