using JointThReg.Analysis.Checks;
using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Report.Pages;
using JointThReg.Specification;

namespace JointThReg.Report.Sections;

/// <summary>Whether to trust the run, and what it found, in plain sentences.</summary>
internal static class FindingsSection
{
    public static Section Of(ReportInput input, PredictiveChecks checks)
    {
        var section = new Section("findings", "Findings");
        AddVerdict(section, input, CheckText.Warnings(checks, input.Data));
        if (input.Headline.Findings.Terms.Count > 0)
            AddHeadline(section, input.Headline);
        if (input.Results.Medians.Count > 0)
            AddMedians(section, input);
        else
            section.Paragraph(
                "The model has the markers alone. Their mean trajectories and variability are under Parameters."
            );
        return section.Note(
            "Warnings about the data files are not repeated here, as they can quote ids: read them in run.json."
        );
    }

    /// <summary>"…: median fmp_age 1.79 later, 95% interval 1.48 to 2.09."</summary>
    public static string Sentence(string comparison, DataSpec data, ProfileEstimate difference)
    {
        var (clock, unit) = data.TimeUnit is { } known ? ("time", " " + known.Name()) : (data.EventTime, "");
        var (time, share) = (difference.Posterior, difference.FiniteShare);
        if (share < ForestSection.LeastFiniteShare)
            return $"{comparison}: the medians cannot be compared, as one or both are infinite in {Rounding.Percent(1 - share)} of draws. See the curves.";
        var (rounding, centre) = (time.Rounded(), time.Centre());
        // A long tail can put the mean on the other side of zero from the whole interval.
        var interval =
            time.Lower > 0 && centre > 0 ? $"{Size(time.Lower)} to {Size(time.Upper)}"
            : time.Upper < 0 && centre < 0 ? $"{Size(time.Upper)} to {Size(time.Lower)}"
            : $"{Signed(time.Lower)} to {Signed(time.Upper)}";
        return $"{comparison}: {(IsClear(difference) ? "" : "no clear difference; ")}median {clock} {Signed(centre)}, 95% interval {interval}"
            + (
                share < 1
                    ? $" (from the draws in which both medians are finite: {Rounding.Percent(share)})."
                    : "."
            );

        string Size(double value) => rounding.Format(Math.Abs(value));

        string Signed(double value) => Size(value) + unit + (value < 0 ? " earlier" : " later");
    }

    private static bool IsClear(ProfileEstimate difference) =>
        difference.FiniteShare >= ForestSection.LeastFiniteShare
        && (difference.Posterior.Lower > 0 || difference.Posterior.Upper < 0);

    private static void AddVerdict(Section section, ReportInput input, IReadOnlyList<string> flags)
    {
        var (verdict, lead) =
            input.Convergence.Failed ? (Verdict.Bad, "Do not use these results: the run has not converged.")
            : !input.Convergence.TargetsMet
                ? (Verdict.Doubtful, "The run is short of its convergence targets.")
            : input.Method != FitMethod.Joint
                ? (Verdict.Doubtful, "A two-stage fit: the figures below are those of its second stage.")
            : input.Headline.Doubts.Any()
                ? (Verdict.Doubtful, "The run converged, but not every finding can be trusted.")
            : input.Warnings.Count > 0 ? (Verdict.Doubtful, "The run converged, but read its warnings first.")
            : flags.Count > 0
                ? (Verdict.Doubtful, "The run converged, but the model does not fit in every respect.")
            : (Verdict.Good, "The run converged.");
        var checks =
            flags.Count == 0
                ? "No predictive check is flagged."
                : $"{Spelling.Count(flags.Count, "predictive check")} flagged.";
        section
            .Callout(
                verdict,
                lead,
                $"{ChainsSection.Diagnostics(input.Convergence)} {checks} {ChainsSection.FirstStage(input)}".TrimEnd()
            )
            .List([.. input.WarningTexts, .. flags]);
        if (input.Cohort.Spec.Priors.Set == PriorSet.Paper)
            section.Paragraph(
                "This fit has the paper's priors. They depend on the data's units and can let y0 and the drift run away; compare it with a fit under the default priors."
            );
    }

    private static void AddHeadline(Section section, Headline headline)
    {
        section.Table(
            [
                "Term",
                "Verdict",
                $"{char.ToUpperInvariant(headline.Measure[0])}{headline.Measure[1..]} (95% interval)",
            ],
            headline.Rows.Select(row =>
                (string[])[row.Label, row.Verdict.Name(), row.Gain.Posterior.WithInterval()]
            ),
            textColumns: 2
        );
        section.Note(
            "Each row sets one term for the whole cohort. Found: the interval excludes 0. Doubtful: it does, but a check of the model's assumptions undermines it. "
                + "Absent: it includes 0, which does not show that there is no effect. Undecided: the run has not converged."
        );
        if (headline.Caveat is { } caveat)
            section.Note(caveat);
        if (!headline.Findings.IsChecked)
            section.Callout(Verdict.Doubtful, "The findings are unchecked.", FindingText.Unchecked);
        if (headline.Refit is { } command)
            section
                .List(headline.Doubts)
                .Paragraph(
                    "To fit again without the assumptions in doubt, run this where the data and the fit's folder are:"
                )
                .Callout(Verdict.Doubtful, command, "");
    }

    private static void AddMedians(Section section, ReportInput input)
    {
        var doubtful = input
            .Headline.Findings.Terms.Where(finding => finding.Verdict == TermVerdict.Doubtful)
            .Select(finding => finding.Term.Term)
            .ToHashSet();
        var differences = input
            .Results.Medians.SelectMany(term =>
                term.Term.Contrasts.Zip(term.Differences, (contrast, difference) =>
                    new
                    {
                        Comparison = Prose.Comparison(term.Term, contrast)
                            + (doubtful.Contains(term.Term.Term) ? " (doubtful)" : ""),
                        Difference = difference,
                    }
                )
            )
            .ToList();
        section
            .Paragraph(Average(input, input.Results.Medians[0].Levels[0]))
            .List(
                differences
                    .OrderBy(row => IsClear(row.Difference) ? 0 : 1)
                    .Select(row => Sentence(row.Comparison, input.Data, row.Difference))
            );
        if (differences.Count > 0)
            section.Note(
                (
                    input.Data.TimeUnit is null
                        ? $"Times are in the units of the column {input.Data.EventTime}. "
                        : ""
                )
                    + "Each line moves one term and keeps the others at their means; it is an association, not a causal effect."
                    + (
                        input.Shape.Markers.Count == 0
                            ? ""
                            : $" A marker's intercept is a subject's level at {Prose.Origin(input.Data, input.Data.Time)}, and its variability is the log of the subject's variance about their own trajectory, both after the transform."
                    )
            );
    }

    private static string Average(ReportInput input, ProfileEstimate median)
    {
        var (time, share, clock) = (median.Posterior, median.FiniteShare, input.Data.Clock());
        var never =
            $"in {Rounding.Percent(1 - share)} of draws, half or more of such subjects never have the event.";
        if (!double.IsFinite(time.Centre()))
            return $"For an average subject the median {clock} is not reached: {never}";
        var (rounding, start, end) = (
            time.Rounded(),
            input.Data.Origin + input.Cohort.Subjects.Min(subject => subject.Entry),
            input.Data.Origin + input.Cohort.Subjects.Max(subject => subject.Time)
        );
        return $"For an average subject the median {clock} is {rounding.Format(time.Centre())}, 95% interval {rounding.Format(time.Lower)} to {rounding.Format(time.Upper)}"
            + (share < 1 ? $"; this is a posterior median, as {never}" : ".")
            + (
                time.Centre() > end
                    ? $" That is after follow-up ends ({rounding.Format(end)}), so the medians rest on the model's shape and not on observed events."
                : time.Centre() < start
                    ? $" That is before the first entry ({rounding.Format(start)}), so the medians rest on the model's shape and not on observed events."
                : ""
            )
            + (
                input.Cohort.Subjects.Any(subject => subject.Entry > 0) && input.Shape.Covariates.Count > 0
                    ? " The covariates' means are those of the subjects who entered, who lean to late events."
                    : ""
            );
    }
}
