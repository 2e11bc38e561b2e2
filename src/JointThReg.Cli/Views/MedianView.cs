using JointThReg.Analysis.Curves;
using JointThReg.Specification;

namespace JointThReg.Cli.Views;

/// <summary>Median event times with their differences, after Table 3 of the paper.</summary>
internal static class MedianView
{
    // Not an asterisk, which would be read as significance.
    private const string Flag = "^";
    private const string Beyond = "#";

    public static void Write(
        TextWriter output,
        IReadOnlyList<TermEstimates> medians,
        ModelSpec spec,
        double sds
    )
    {
        var time = ShownTime.OfEvent(spec);
        medians =
        [
            .. medians.Select(term =>
                term with
                {
                    Levels = [.. term.Levels.Select(Shown)],
                    Differences = [.. term.Differences.Select(Shown)],
                }
            ),
        ];

        // One precision for the whole table: that of its typical interval.
        var all = medians.SelectMany(term => term.Levels.Concat(term.Differences)).ToList();
        var digits = all.Where(median => double.IsFinite(median.Posterior.Lower))
            .Select(median => Rounding.ForWidth(median.Posterior.Lower, median.Posterior.Upper))
            .OrderByDescending(digits => digits.Place)
            .DefaultIfEmpty()
            .ToList();
        var typical = digits[digits.Count / 2];

        output.WriteWrapped(
            $"Median {time.Title} of a profile: one made-up subject, with the other terms at their means, and not the cohort. Posterior mean (95% interval)",
            ""
        );
        var table = new TerminalTable();
        foreach (var average in medians.Where(term => term is { Differences: [] }))
            table.Add(average.Term.Label, Cell(average.Levels[0], typical));
        AddLowAndHigh(table, [.. medians.Where(term => term.Term.IsLowAndHigh)], sds, typical);
        AddLevels(
            table,
            [.. medians.Where(term => term is { Term.IsLowAndHigh: false, Differences: not [] })],
            typical
        );
        table.Write(output, Console.IsOutputRedirected ? int.MaxValue : Console.WindowWidth);

        if (all.Min(median => median.FiniteShare) is < 1 and var share)
            output.WriteWrapped(
                $"In some draws (up to {Math.Ceiling(Math.Round(1000 * (1 - share), 6)) / 10}%) half or more never have the event, so the median is infinite. "
                    + $"Shown are a level's posterior median, and a difference over the draws in which both are finite, unless those are under {Rounding.Percent(Measure.LeastFiniteShare)}.",
                $"  {Flag} "
            );
        if (all.Any(median => median.IsBeyondFollowUp))
            output.WriteWrapped(
                "An extrapolation: a median lies beyond the end of follow-up.",
                $"  {Beyond} "
            );

        ProfileEstimate Shown(ProfileEstimate median) =>
            median with
            {
                Posterior = median.Posterior.Times(time.Factor),
            };
    }

    private static void AddLowAndHigh(TerminalTable table, TermEstimates[] terms, double sds, Rounding digits)
    {
        if (terms.Length > 0)
            table.Add("", $"low (-{sds} SD)", $"high (+{sds} SD)", "high - low");
        foreach (var (term, levels, differences) in terms)
            table.Add([term.Label, .. levels.Concat(differences).Select(median => Cell(median, digits))]);
    }

    private static void AddLevels(TerminalTable table, TermEstimates[] terms, Rounding digits)
    {
        if (terms.Length > 0)
            table.Add("", "median", "difference");
        foreach (var (term, levels, differences) in terms)
        foreach (var (profile, level) in term.Profiles.Zip(levels))
        {
            var (contrast, difference) = term
                .Contrasts.Zip(differences)
                .FirstOrDefault(pair => pair.First.Profile == profile);
            var label = term.Term == UserProfiles.Term ? level.Level : $"{term.Label} = {profile.Label}";
            var against = contrast?.Reference.Level == "" ? " from the average" : "";
            table.Add(
                label,
                Cell(level, digits),
                difference is null ? "reference" : Cell(difference, digits) + against
            );
        }
    }

    private static string Cell(ProfileEstimate median, Rounding digits)
    {
        var (_, lower, _, upper) = median.Posterior;
        var text = $"{digits.Plain(median.Posterior.Centre)} {digits.PlainInterval(lower, upper)}";
        return text.TrimEnd()
            + (median.FiniteShare < 1 ? Flag : "")
            + (median.IsBeyondFollowUp ? Beyond : "");
    }
}
