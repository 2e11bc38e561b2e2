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

    /// <summary>Chains that have not crossed between their modes in so many draws would cross too seldom ever to weigh them.</summary>
    private const int DrawsToCross = 1000;

    /// <summary>From here on, a tiny ESS is no accident of a short run.</summary>
    private const int DrawsToJudge = 2000;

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
        if (parts == 1 && WhyHopeless(report, length, options.MaxDraws) is { } reason)
        {
            observer.Noted($"Stopping after {length} draws a chain: {reason}.");
            return null;
        }
        var shortfall = Math.Max(targetEss / ess, (report.MaxRhat - 1) / (targetRhat - 1));
        var growth = double.IsNaN(shortfall) ? 2 : Math.Clamp(1.05 * shortfall, 1.2, 2);
        var next = (int)Math.Min(Math.Ceiling(growth * length / 50) * 50, options.MaxDraws);
        observer.Noted(
            $"After {length} draws a chain, R-hat is at most {report.MaxRhat:F3} and ESS at least {ess:F0}; going on to {next}."
        );
        return next;
    }

    private static string? WhyHopeless(ConvergenceReport report, int length, int most) =>
        report.Modes is not null && length >= DrawsToCross
            ? "the chains sit in separate modes, so more cannot help"
        : length >= DrawsToJudge
        && report.MaxRhat > ConvergenceReport.FailingRhat
        && report.MinEssBulk * most / length < ConvergenceReport.FailingEss / 2
            ? $"ESS is {report.MinEssBulk:F0}, so even {most} would give far too few effective ones"
        : null;
}
