using JointThReg.Analysis.Checks;
using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Report.Pages;
using JointThReg.Specification;

namespace JointThReg.Report.Sections;

/// <summary>What the fit found, in plain sentences, and how far to trust that.</summary>
internal static class FindingsSection
{
    public const string NotConverged = "Do not use these results: the run has not converged.";

    /// <param name="rows">The report's effects; the sentences are of their last time.</param>
    public static Section Of(ReportInput input, IReadOnlyList<EffectRow> rows, PredictiveChecks checks)
    {
        var section = new Section("findings", "Findings");
        if (!input.Cohort.ModelsEvent)
            section.Paragraph(
                "The model has the markers alone. Their mean trajectories and variability are under Parameters."
            );
        else if (!input.Convergence.Failed)
            AddEffects(section, input, [.. rows.Where(row => row.Time == rows[^1].Time)]);
        AddVerdict(section, input, CheckText.Warnings(checks, input.Spec));
        if (rows is not [])
            section.List(EffectWarnings.Of(input.Cohort, rows.SelectMany(row => row.Effects)));
        AddDoubts(section, input.Headline);
        return section.Note(
            "Warnings about the data files are not repeated here, as they can quote ids: read them in run.json."
        );
    }

    private static void AddEffects(Section section, ReportInput input, List<EffectRow> rows)
    {
        var (headline, counts) = (input.Headline, input.Counts);
        section.Paragraph(
            $"Of {counts.Subjects:N0} subjects, {counts.Events:N0} had {(counts.Causes is { } causes ? $"an event ({string.Join(", ", causes)})" : input.Spec.Labels.Event is { } name ? $"the event ({name})" : "the event")} during follow-up."
                + (rows is [] ? " " + MediansSection.Average(input) : "")
        );
        // A treatment or another group is of interest whatever its interval.
        var stated = rows.ToLookup(row =>
            IsClear(row)
            || row.Term is { IsLowAndHigh: false, Profiles.Count: <= CurvesSection.LevelsInPanel }
        );
        section.List(
            stated[true]
                .OrderBy(row => !IsClear(row))
                .ThenBy(row => headline.VerdictOf(row) != TermVerdict.Found)
                .Select(row => headline.Text.Sentence(row, headline.Scales.Of(row.Term)) + Qualifier(row))
        );
        if (stated.Contains(false))
            section.Paragraph(
                $"There was no clear difference in event-free time for {Prose.List(stated[false].Select(Name))}. That does not show that there is none: see the intervals under Effects."
            );
        if (headline.Caveat is { } caveat)
            section.Note(caveat);
        foreach (var note in EventNotes.Of(input.Cohort))
            section.Note(note);

        static bool IsClear(EffectRow row) => row[CohortEffects.EventFreeTime].ExcludesZero;

        static string Name(EffectRow row) =>
            row.Term.IsLowAndHigh
                ? row.Term.Label + (row.Term.Cause == "" ? "" : $" ({row.Term.Cause})")
                : Prose.Comparison(row.Term, row.Contrast);

        string Qualifier(EffectRow row) =>
            headline.VerdictOf(row) switch
            {
                _ when !IsClear(row) => "",
                TermVerdict.Doubtful => " This finding is doubtful: see below.",
                TermVerdict.Absent =>
                    $" This finding is unchecked, as the difference is not clear by {input.Spec.When(headline.Rows[0].Time)}, where verdicts are made.",
                _ => "",
            };
    }

    private static void AddVerdict(Section section, ReportInput input, IReadOnlyList<string> flags)
    {
        var failed = input.Convergence.Failed;
        var (verdict, lead) =
            failed ? (Verdict.Bad, NotConverged)
            : !input.Convergence.TargetsMet
                ? (Verdict.Doubtful, "The run is short of its convergence targets.")
            : input.Method != FitMethod.Joint
                ? (Verdict.Doubtful, "A two-stage fit: the figures below are those of its second stage.")
            : input.Headline.Doubts.Any()
                ? (Verdict.Doubtful, "The run converged, but not every finding can be trusted.")
            : input.Warnings.Count > 0 ? (Verdict.Doubtful, "The run converged, but read its warnings.")
            : flags.Count > 0
                ? (Verdict.Doubtful, "The run converged, but the model does not fit in every respect.")
            : (Verdict.Good, "The run converged.");
        var checks =
            flags.Count == 0
                ? "No predictive check is flagged."
                : $"{Spelling.Count(flags.Count, "predictive check")} flagged.";
        var sampler =
            failed
                ? $"{ChainsSection.Diagnostics(input.Convergence)} {ChainsSection.FirstStage(input)}".TrimEnd()
            : input.Warnings.Any(ChainsSection.Has) ? "The sampler's warnings are under Convergence."
            : "";
        section
            .Callout(verdict, lead, $"{sampler} {checks}".TrimStart())
            .List([
                .. from warning in input.Warnings
                where failed || !ChainsSection.Has(warning)
                select $"{warning}",
                .. flags,
            ]);
        if (input.Cohort.Spec.Priors.Set == PriorSet.Paper)
            section.Paragraph(
                "This fit has the paper's priors. They depend on the data's units and can let y0 and the drift run away; compare it with a fit under the default priors."
            );
    }

    private static void AddDoubts(Section section, Headline headline)
    {
        if (headline.Findings is { IsChecked: false, Terms.Count: > 0 })
            section.Callout(Verdict.Doubtful, "The findings are unchecked.", FindingText.Unchecked);
        if (headline.Refit is { } command)
            section
                .Paragraph("Why findings are doubtful:")
                .List(headline.Doubts)
                .Paragraph(
                    "To fit again without the assumptions in doubt, run this where the data and the fit's folder are:"
                )
                .Callout(Verdict.Doubtful, command, "");
    }
}
