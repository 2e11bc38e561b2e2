using static JointThReg.Draws.ConvergenceReport;

namespace JointThReg.Draws;

/// <summary>Says what is wrong with a run, what that means and what to do, the gravest first.</summary>
internal static class ConvergenceWarnings
{
    private const string SampleLonger = "Sample for longer: raise --max-draws, or --draws if you set it.";

    public static IEnumerable<string> Of(
        ConvergenceReport report,
        IReadOnlyList<ChainDraws> chains,
        IReadOnlyList<VariableSummary> summaries
    ) => new[]
        {
            summaries.Count == 0 ? "No variable varies, so convergence cannot be judged." : null,
            Undefined(report.Undefined),
            Disagreement(report, summaries),
            Divergences(report),
            // Between separate modes these follow from the disagreement, and their advice would be wrong.
            report.Modes
                is null
                ? FewInBulk(report, summaries)
                : null,
            report.Modes is null ? FewInTails(report, summaries) : null,
            TreeDepth(report, chains),
            Energy(report, chains),
        }.OfType<string>().Concat(report.FalseStarts.Select(start => start.ToString()));

    private static string? Undefined(IReadOnlyList<string> names) =>
        names.Count == 0
            ? null
            : $"R-hat or the effective sample size cannot be computed for {names[0]}{AndOthers(names.Count)}: "
                + "the draws are too few, stuck at one value or not finite. Do not use these results. "
                + "Raise --draws if it is small; otherwise try a longer --warmup or another --seed.";

    private static string? Disagreement(ConvergenceReport report, IReadOnlyList<VariableSummary> summaries)
    {
        var limit = Math.Min(report.TargetRhat, FailingRhat);
        var over = summaries.Where(summary => summary.Rhat > limit).ToList();
        if (over.MaxBy(summary => summary.Rhat) is not { } worst)
            return null;

        // Rounded away from the limit, so that the figure shown is beyond it too.
        var shown = double.IsFinite(worst.Rhat) ? $"{Math.Ceiling(worst.Rhat * 1000) / 1000:F3}" : "infinite";
        var fact = $"R-hat is above {limit} for {worst.Name} ({shown}){AndOthers(over.Count)}";
        if (report.Modes is { } modes)
            return $"{fact}: the chains disagree, because they sit in separate modes. {modes}. Do not use these results. "
                + "More draws or a longer warm-up will not help, as no chain has crossed.";
        return worst.Rhat > FailingRhat
            ? $"{fact}: the chains disagree. Do not use these results. If their traces move slowly, draw more (--max-draws, or "
                + "--draws if you set it). If they stay long at different values, the posterior has a second mode, and the model must change."
            : $"{fact}: the chains do not quite agree yet. {SampleLonger}";
    }

    private static string? FewInBulk(ConvergenceReport report, IReadOnlyList<VariableSummary> summaries)
    {
        var limit = Math.Max(report.TargetEss, FailingEss);
        var under = summaries.Where(summary => summary.EssBulk < limit).ToList();
        if (under.MinBy(summary => summary.EssBulk) is not { } worst)
            return null;
        var meaning =
            worst.EssBulk < FailingEss
                ? "means and medians are unreliable. Do not use these results."
                : "means and medians are less precise than asked for.";
        var remedy =
            report.TargetEss < FailingEss
                ? $"Set --target-ess to {FailingEss} or more, or raise --draws if you set it."
                : SampleLonger;
        return $"The bulk effective sample size is below {limit} for {worst.Name} ({Math.Floor(worst.EssBulk)})"
            + $"{AndOthers(under.Count)}: {meaning} {remedy}";
    }

    private static string? FewInTails(ConvergenceReport report, IReadOnlyList<VariableSummary> summaries)
    {
        var under = summaries.Where(summary => summary.EssTail < report.TargetEss).ToList();
        return under.MinBy(summary => summary.EssTail) is not { } worst
            ? null
            : $"The tail effective sample size is below {report.TargetEss} for {worst.Name} "
                + $"({Math.Floor(worst.EssTail)}){AndOthers(under.Count)}: the ends of the 95% intervals are "
                + $"less precise than asked for. {SampleLonger}";
    }

    private static string? Divergences(ConvergenceReport report)
    {
        if (report.Divergences == 0)
            return null;
        var fact = $"{Share(report.Divergences, report.Transitions)} diverged";
        return report.DivergentShare > FailingDivergentShare
            ? $"{fact}: the sampler cannot explore part of the posterior, and more draws will not help. Do not "
                + "use these results. Raise --adapt-delta towards 1 (such as 0.99), or simplify the model."
            : $"{fact}: the sampler may have missed a narrow part of the posterior. Raise --adapt-delta "
                + "towards 1 (such as 0.99) and see that the results stay the same.";
    }

    private static string? TreeDepth(ConvergenceReport report, IReadOnlyList<ChainDraws> chains) =>
        report.TreeDepthHits == 0
            ? null
            : $"{Share(report.TreeDepthHits, report.Transitions)} reached the maximum tree depth of "
                + $"{chains.Min(chain => chain.MaxDepth)}. This slows the sampler but does not bias it. "
                + "If the effective sample sizes are low, raise --max-depth or --warmup.";

    private static string? Energy(ConvergenceReport report, IReadOnlyList<ChainDraws> chains)
    {
        var low = chains.Zip(report.Ebfmi).Where(pair => pair.Second < LowEbfmi).ToList();
        var places = low.Select(pair => $"chain {pair.First.Id} ({Math.Floor(pair.Second * 100) / 100:F2})");
        return low.Count == 0
            ? null
            : $"E-BFMI is below {LowEbfmi} in {string.Join(", ", places)}: the sampler moves slowly into the "
                + "posterior's tails, so intervals may be too narrow. Try a longer --warmup, or simplify the model.";
    }

    private static string AndOthers(int count) =>
        count switch
        {
            1 => "",
            2 => " and 1 other variable",
            _ => $" and {count - 1} other variables",
        };

    private static string Share(int count, int total)
    {
        var percent = 100.0 * count / total;
        return $"{count:N0} of {total:N0} draws ({(percent < 0.01 ? "under 0.01" : $"{percent:0.##}")}%)";
    }
}
