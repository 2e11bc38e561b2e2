namespace JointThReg.Analysis;

/// <summary>How subjects' latent values are sampled after a fit. No result depends on the threads.</summary>
/// <param name="Effort">Multiplies the number of points.</param>
internal sealed record MonteCarlo(long Seed = 1, int Effort = 1, int Threads = 1)
{
    public TResult[] Map<T, TResult>(
        IReadOnlyList<T> items,
        Func<T, TResult> work,
        CancellationToken cancellation
    )
    {
        var results = new TResult[items.Count];
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = Threads,
            CancellationToken = cancellation,
        };
        Parallel.For(0, items.Count, options, i => results[i] = work(items[i]));
        return results;
    }
}
