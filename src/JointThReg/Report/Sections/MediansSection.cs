using JointThReg.Analysis.Curves;
using JointThReg.Report.Pages;
using JointThReg.Specification;

namespace JointThReg.Report.Sections;

/// <summary>Median event times and their differences, after Table 3 of the paper.</summary>
internal static class MediansSection
{
    /// <summary>Not an asterisk, which would be read as significance.</summary>
    public const string Dagger = " †";

    public const string Beyond = " ‡";

    public static Section Of(ReportInput input)
    {
        var (medians, time) = (input.Results.Medians, ShownTime.OfEvent(input.Spec));
        var section = new Section("medians", "Median times of the profiles").Paragraph(
            "A profile is one made-up subject, with every term at its mean but the one that is moved, as in Yu et al. It is not the cohort: "
                + $"its median can be far from Kaplan–Meier's. {Average(input)}"
                + (input.Shape.HasCauses ? " These are medians of the first event of any cause." : "")
        );
        if (medians.Where(term => term.Term.IsLowAndHigh).ToList() is [_, ..] moved)
            section.Table(
                [$"Median {time.Title}", "Low (−½ SD)", "High (+½ SD)", "High − low"],
                moved.Select(LowAndHigh)
            );
        if (
            medians.Where(term => term is { Term.IsLowAndHigh: false, Differences: not [] }).ToList()
            is [_, ..] named
        )
            section.Table(["Level", $"Median {time.Title}", "Difference"], named.SelectMany(ByLevel));
        var shown = medians.Skip(1).SelectMany(term => term.Levels.Concat(term.Differences)).ToList();
        if (shown.Any(median => median.FiniteShare < 1))
            section.Note(
                "† Finite in just this share of the draws. In the others half or more never have the event, so the median is infinite. A level then shows its posterior median. "
                    + $"A difference is over the draws in which both medians are finite; where those are under {Rounding.Percent(Measure.LeastFiniteShare)}, the medians cannot be compared."
            );
        if (shown.Any(median => median.IsBeyondFollowUp))
            section.Note($"‡ An extrapolation: a median lies beyond the end of follow-up, {End(input)}.");
        return section;

        string[] LowAndHigh(TermEstimates term) =>
            [
                term.Term.Label
                    + (
                        term.Term.IsCovariate
                            ? $" ({string.Join("; ", term.Term.Profiles.Select(profile => LevelName(term.Term, profile)))})"
                            : ""
                    ),
                .. term.Levels.Concat(term.Differences).Select(Cell),
            ];

        IEnumerable<string[]> ByLevel(TermEstimates term) =>
            term.Levels.Select(
                (level, j) =>
                    (string[])
                        [
                            $"{term.Term.Label} = {term.Term.Profiles[j].Label}",
                            Cell(level),
                            j == 0 ? "reference" : Cell(term.Differences[j - 1]),
                        ]
            );

        string Cell(ProfileEstimate median) =>
            median.Posterior.Times(time.Factor).WithInterval()
            + (median.IsBeyondFollowUp ? Beyond : "")
            + (median.FiniteShare < 1 ? $"{Dagger} {Rounding.Percent(median.FiniteShare)}" : "");
    }

    /// <summary>A covariate's low and high come with their values, to the figures that tell them apart.</summary>
    public static string LevelName(TermProfiles term, Profile profile) =>
        term is { IsLowAndHigh: true, IsCovariate: true }
            ? $"{profile.Level}, {Rounding.To(term.Contrasts[0].Value).Format(profile.Value)}"
            : profile.Label;

    public static string Average(ReportInput input)
    {
        var (median, clock) = (input.Results.Medians[0].Levels[0], ShownTime.OfEvent(input.Spec));
        var (time, share) = (median.Posterior.Times(clock.Factor), median.FiniteShare);
        var never =
            $"in {Rounding.Percent(1 - share)} of draws, half or more of such subjects never have the event.";
        if (!double.IsFinite(time.Centre))
            return $"For an average subject the median {clock.Name} is not reached: {never}";
        var start = input.Data.Origin + input.Cohort.Subjects.Min(subject => subject.Entry);
        const string Shape = "so the medians rest on the model's shape and not on observed events.";
        return $"For an average subject the median {clock.Title} is {time.WithInterval()}"
            + (share < 1 ? $"; this is a posterior median, as {never}" : ".")
            + (
                median.IsBeyondFollowUp ? $" That is after follow-up ends ({End(input)}), {Shape}"
                : median.Posterior.Centre < start
                    ? $" That is before the first entry ({input.Spec.When(start, 3)}), {Shape}"
                : ""
            )
            + (
                input.Cohort.Subjects.Any(subject => subject.Entry > 0) && input.Shape.Covariates.Count > 0
                    ? " The covariates' means are those of the subjects who entered, who lean to late events."
                    : ""
            );
    }

    private static string End(ReportInput input) =>
        input.Spec.When(input.Data.Origin + input.Cohort.Subjects.Max(subject => subject.Time), 3);
}
