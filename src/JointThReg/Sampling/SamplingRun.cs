using JointThReg.Draws;
using JointThReg.Model;

namespace JointThReg.Sampling;

/// <summary>
/// Runs an engine's chains until the draws meet their targets. All chains stop together at lengths that only the
/// draws decide, so the result does not depend on the number of threads.
/// </summary>
internal static class SamplingRun
{
    /// <summary>Fewer draws than these would leave the diagnostics themselves too noisy to stop on.</summary>
    private const int FirstDrawsPerEss = 5;
    private const int FirstDrawsPerChain = 250;

    /// <summary>Above this share of divergences, a short warm-up has missed a narrow part of the posterior.</summary>
    private const double TolerableDivergences = 0.0025;
    private const int MostRestarts = 2;

    public static async Task<SamplingResult> RunAsync(
        ISamplingEngine engine,
        JointModel model,
        SamplingOptions options,
        ISamplingObserver observer,
        CancellationToken cancellation
    )
    {
        var chains = await engine.PrepareAsync(model, options, observer, cancellation);
        var recorders = chains
            .Select((chain, i) => new ChainRecorder(model, options, i + 1, chain, observer))
            .ToArray();
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.Threads,
            CancellationToken = cancellation,
        };
        var first = Math.Max(
            FirstDrawsPerEss * Math.Min(options.TargetEss, 400) / options.Chains,
            FirstDrawsPerChain
        );
        var firstLength = options.Draws ?? Math.Min((int)first, options.MaxDraws);
        // A user who fixes the draws or the acceptance rate gets just that.
        var (length, restartsLeft) = (
            firstLength,
            options is { Draws: null, AdaptDelta: null } ? MostRestarts : 0
        );
        while (true)
        {
            foreach (var recorder in recorders)
                recorder.Plan(length);
            await Parallel.ForEachAsync(recorders, parallel, async (recorder, token) =>
                await recorder.RunAsync(token)
            );
            ChainDraws[] draws = [.. recorders.Select(recorder => recorder.Draws)];
            var divergent = draws.SelectMany(chain => chain.Stats).Average(stats => stats.Divergent ? 1 : 0);
            if (divergent > TolerableDivergences && restartsLeft-- > 0)
            {
                observer.Noted(
                    $"{100 * divergent:F1}% of the draws diverged; counting them all as warm-up, and going on with half the step size."
                );
                Array.ForEach(recorders, recorder => recorder.Restart());
                length = firstLength;
                continue;
            }
            if (
                options.Draws is not null
                || length >= options.MaxDraws
                || NextLength(draws, options, observer) is not { } next
            )
                return new(draws, SubjectRecorder.Pool([.. recorders.Select(recorder => recorder.Subjects)]));
            length = next;
        }
    }

    /// <summary>The length that should meet the targets; null if they are met.</summary>
    private static int? NextLength(ChainDraws[] draws, SamplingOptions options, ISamplingObserver observer)
    {
        var report = ConvergenceReport.Of(draws, Summaries.Of(draws), options.TargetEss, options.TargetRhat);
        if (report.TargetsMet)
            return null;

        // ESS grows in proportion to the length, and R-hat's excess over 1 falls so.
        var ess = Math.Min(report.MinEssBulk, report.MinEssTail);
        var shortfall = Math.Max(options.TargetEss / ess, (report.MaxRhat - 1) / (options.TargetRhat - 1));
        var growth = double.IsNaN(shortfall) ? 2 : Math.Clamp(1.05 * shortfall, 1.2, 2);
        var length = draws[0].Rows.Count;
        var next = (int)Math.Min(Math.Ceiling(growth * length / 50) * 50, options.MaxDraws);
        observer.Noted(
            $"After {length} draws a chain, R-hat is at most {report.MaxRhat:F3} and ESS at least {ess:F0}; going on to {next}."
        );
        return next;
    }
}
