using JointThReg.Analysis.Curves;
using JointThReg.Report.Pages;

namespace JointThReg.Report.Sections;

/// <summary>Median event times and their differences, after Table 3 of the paper.</summary>
internal static class MediansSection
{
    /// <summary>Not an asterisk, which would be read as significance.</summary>
    public const string Dagger = " †";

    public static Section Of(ReportInput input)
    {
        var medians = input.Results.Medians;
        var section = new Section("medians", "Median event times").Paragraph(
            $"The median {input.Data.Clock()} as posterior mean (95% interval), with the other terms at their means. For an average subject it is {Cell(medians[0].Levels[0])}."
        );
        if (medians.Where(term => term.Term.IsLowAndHigh).ToList() is [_, ..] moved)
            section.Table(["Term", "Low (−½ SD)", "High (+½ SD)", "High − low"], moved.Select(LowAndHigh));
        if (
            medians.Where(term => term is { Term.IsLowAndHigh: false, Differences: not [] }).ToList()
            is [_, ..] named
        )
            section.Table(["Level", "Median", "Difference"], named.SelectMany(ByLevel));
        if (
            medians.SelectMany(term => term.Levels.Concat(term.Differences)).Min(median => median.FiniteShare)
            is < 1
                and var share
        )
            section.Note(
                $"† Finite in just this share of the draws. In the others (up to {Rounding.Percent(1 - share)}) half or more never have the event, so the median is infinite. "
                    + "A level then shows its posterior median, and a difference is over the draws in which both medians are finite."
            );
        return section;
    }

    /// <summary>A covariate's low and high come with their values, to the figures that tell them apart.</summary>
    public static string LevelName(TermProfiles term, Profile profile) =>
        term.IsLowAndHigh && term.Term == term.Label
            ? $"{profile.Level}, {Rounding.To(term.Contrasts[0].Value).Format(profile.Value)}"
            : profile.Level;

    private static string[] LowAndHigh(TermEstimates term) =>
        [
            term.Term.Label
                + (
                    term.Term.Term == term.Term.Label
                        ? $" ({string.Join("; ", term.Term.Profiles.Select(profile => LevelName(term.Term, profile)))})"
                        : ""
                ),
            .. term.Levels.Concat(term.Differences).Select(Cell),
        ];

    private static IEnumerable<string[]> ByLevel(TermEstimates term) =>
        term.Levels.Select(
            (level, j) =>
                (string[])
                    [
                        $"{term.Term.Label} = {level.Level}",
                        Cell(level),
                        j == 0 ? "reference" : Cell(term.Differences[j - 1]),
                    ]
        );

    private static string Cell(ProfileEstimate median) =>
        median.Posterior.WithInterval()
        + (median.FiniteShare < 1 ? $"{Dagger} {Rounding.Percent(median.FiniteShare)}" : "");
}
