using JointThReg.Draws;

namespace JointThReg.Sampling;

/// <summary>How long chains run. Only the draws decide, so neither threads nor interruptions change the result.</summary>
internal static class StoppingRule
{
    public const int MostRestarts = 2;

    /// <summary>Above this share of divergences, a short warm-up has missed a narrow part of the posterior.</summary>
    public const double TolerableDivergences = 0.0025;

    /// <summary>Fewer draws than these would leave the diagnostics themselves too noisy to stop on.</summary>
    private const int FirstDrawsPerEss = 5;
    private const int FirstDrawsPerChain = 250;

    public static int FirstLength(SamplingOptions options) =>
        options.Draws
        ?? Math.Min(
            (int)
                Math.Max(
                    FirstDrawsPerEss * Math.Min(options.TargetEss, 400) / options.Chains,
                    FirstDrawsPerChain
                ),
            options.MaxDraws
        );

    /// <summary>The length that should meet the targets; null if they are met, or may not be pursued.</summary>
    /// <param name="draws">All of the run's chains, or one alone, which then needs only its share of the targets.</param>
    public static int? NextLength(ChainDraws[] draws, SamplingOptions options, ISamplingObserver observer)
    {
        var length = draws[0].Rows.Count;
        if (options.Draws is not null || length >= options.MaxDraws)
            return null;
        var parts = options.Chains / draws.Length;
        var (targetEss, targetRhat) =
            parts == 1
                ? (options.TargetEss, options.TargetRhat)
                : (options.TargetEss / parts, 1 + parts * (options.TargetRhat - 1));
        var report = ConvergenceReport.Of(draws, Summaries.Of(draws), targetEss, targetRhat);
        if (report.TargetsMet)
            return null;

        // ESS grows in proportion to the length, and R-hat's excess over 1 falls so.
        var ess = Math.Min(report.MinEssBulk, report.MinEssTail);
        var shortfall = Math.Max(targetEss / ess, (report.MaxRhat - 1) / (targetRhat - 1));
        var growth = double.IsNaN(shortfall) ? 2 : Math.Clamp(1.05 * shortfall, 1.2, 2);
        var next = (int)Math.Min(Math.Ceiling(growth * length / 50) * 50, options.MaxDraws);
        observer.Noted(
            $"After {length} draws a chain, R-hat is at most {report.MaxRhat:F3} and ESS at least {ess:F0}; going on to {next}."
        );
        return next;
    }
}
