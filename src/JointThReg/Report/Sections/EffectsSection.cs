using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Report.Pages;
using JointThReg.Specification;
using static JointThReg.Analysis.Curves.CohortEffects;

namespace JointThReg.Report.Sections;

/// <summary>The numbers behind the findings: each term's effect on the cohort.</summary>
internal static class EffectsSection
{
    public static Section? Of(ReportInput input, IReadOnlyList<EffectRow> rows)
    {
        if (rows is [])
            return null;
        var (section, text) = (new Section("effects", "Effects"), input.Headline.Text);
        section.Paragraph(
            "Each row sets one term for the whole cohort, and leaves the others as they are. A marker's term or a number is set half an SD above and below its mean, "
                + "and a level against its reference. These are posterior means with 95% intervals, and associations, not causes."
        );
        foreach (var same in rows.GroupBy(row => row.Time))
            section.Table(
                [
                    $"Effect on {text.Event} by {input.Spec.When(same.Key)}",
                    "Risks",
                    "Risk difference (% points)",
                    "Risk ratio",
                    "Hazard ratio",
                    Prose.Capital(text.Gained),
                ],
                same.Select(row =>
                    (string[])
                        [
                            EffectText.Label(row.Term, row.Contrast)
                                + (
                                    input.Headline.VerdictOf(row)
                                        is var verdict
                                            and (TermVerdict.Doubtful or TermVerdict.Undecided)
                                        ? $" ({verdict.Name()})"
                                        : ""
                                ),
                            text.Risks(row, "v"),
                            .. ((string[])[RiskDifference, RiskRatio, HazardRatio, EventFreeTime]).Select(
                                measure =>
                                    text.Shown(row[measure])
                                        .WithInterval()
                                        .Replace(" (", "\n(", StringComparison.Ordinal)
                            ),
                        ]
                )
            );
        section.Note(
            "The hazard ratio is that of the cumulative hazards by then, which is the usual one where hazards are proportional. "
                + "Event-free time is the restricted mean. 'jthr report --at' chooses other times."
        );
        section.Figures(EffectForest.Of(input, [.. rows.Where(row => row.Time == rows[^1].Time)]));
        AddVerdicts(section, input);
        return section.Figures(ArmCurves.Of(input));
    }

    private static void AddVerdicts(Section section, ReportInput input)
    {
        var headline = input.Headline;
        section
            .Table(
                ["Term", "High against low", "Verdict", $"{Prose.Capital(headline.Measure)} (95% interval)"],
                headline.Rows.Select(row =>
                    (string[])
                        [
                            EffectText.Label(row.Term, row.Contrast),
                            headline.Scales.Of(row.Term) ?? "",
                            headline.VerdictOf(row).Name(),
                            headline.Text.Shown(row[EventFreeTime]).WithInterval(),
                        ]
                ),
                textColumns: 3
            )
            .Note(
                "Found: the interval excludes 0. Doubtful: it does, but a check of the model's assumptions undermines it. "
                    + "Absent: it includes 0, which does not show that there is no effect. Undecided: the run has not converged."
                    + (
                        input.Shape.Markers.Count == 0
                            ? ""
                            : $" A marker's intercept is a subject's level at {Prose.Start(input.Spec)}, and its variability is their scatter about their own trajectory."
                    )
            );
    }
}
