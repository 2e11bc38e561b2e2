using JointThReg.Analysis.Sensitivity;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Report.Sections;
using JointThReg.Specification;

namespace JointThReg.Report.Sensitivity;

/// <summary>The report.html of a sensitivity analysis.</summary>
internal static class SensitivityReport
{
    private static readonly Pen _excludes = Palette.Series(0);
    private static readonly Pen _includes = Palette.Series(1) with { Dashes = OxyPlot.LineStyle.Solid };
    private static readonly Pen _unsettled = Palette.Series(2) with { Colour = Palette.Grey };

    public static Page Of(SensitivityResult result) =>
        new(
            "Sensitivity analysis",
            $"{Spelling.Count(result.Plan.Fit.Cohort.Subjects.Count, "subject")}; the fitted model and {Spelling.Count(result.Plan.Refits.Count, "refit")}",
            [
                Verdicts(result),
                new Section("forest", "Effects").Figures(Forest(result)),
                Analyses(result),
                new Section("paragraph", "For a manuscript").Paragraph(SensitivityText.Paragraph(result)),
            ]
        );

    private static Section Verdicts(SensitivityResult result)
    {
        var section = new Section("verdicts", "Verdicts");
        if (!result.Converged)
            section.Callout(
                Verdict.Bad,
                "Not converged.",
                "An analysis did not converge, so no finding can be said to hold."
            );
        if (result.Limits.Any())
            section.Callout(
                Verdict.Doubtful,
                "Not every assumption was tested.",
                string.Join(' ', result.Limits)
            );
        return section
            .Table(
                ["Term", "Verdict", "Reason"],
                result.Findings.Select(one => (string[])[one.Name, one.Verdict.Name(), one.Reason]),
                textColumns: 3
            )
            .Note(
                $"A verdict rests on the 95% interval of the {SensitivityText.Measure(result)}. A finding holds if that excludes 0 on the same side "
                    + "in every analysis, is fragile if it does so in some, and absent if in none. It is undecided if that depends on an analysis that did not converge."
            );
    }

    private static IEnumerable<Figure> Forest(SensitivityResult result)
    {
        Panel[] panels =
        [
            .. SensitivityText
                .Contrasts(result)
                .Select(one => Forest(one.Label, one.Evidence, result.Analyses)),
        ];
        var caption =
            $"Posterior means and 95% intervals of the {SensitivityText.Measure(result)}. To the right of the dashed line, the event comes later.";
        return new Figure("forest", "Effects across the analyses", caption, panels)
        {
            Columns = 2,
            PanelHeight = 50 + 19 * result.Analyses.Count,
            Key =
            [
                new("Excludes 0", _excludes, KeyMark.Symbol),
                new("Includes 0", _includes, KeyMark.Symbol),
                .. result.Converged ? [] : (KeyEntry[])[new("Not converged", _unsettled, KeyMark.Symbol)],
            ],
        }.InParts(3);
    }

    private static Panel Forest(string label, Evidence evidence, IReadOnlyList<Refit> analyses) =>
        ForestSection.Forest(
            $"{label}: {evidence.Verdict.Name()}",
            "Event-free time gained",
            [
                .. analyses.Select(analysis => new ForestSection.Row(
                    analysis.Analysis,
                    analysis.Like(evidence.Fitted),
                    evidence.Unsettled.Contains(analysis.Analysis) ? _unsettled
                        : evidence.Across.Contains(analysis.Analysis) ? _includes
                        : _excludes
                )),
            ],
            130
        );

    private static Section Analyses(SensitivityResult result) =>
        new Section("analyses", "Analyses")
            .Table(
                ["Analysis", "Model", "Status", "Visits", "Draws", "R-hat", "ESS", "Divergent"],
                result.Plan.All.Select(variant =>
                    (string[])
                        [
                            variant.Name,
                            variant.Description,
                            result.StatusOf(variant)
                                + (variant.Skipped is var (_, reason) ? $". {reason}" : ""),
                            .. result.Of(variant) is { Error: null } refit
                                ? Figures(variant, refit)
                                : ["", "", "", "", ""],
                        ]
                ),
                textColumns: 3
            )
            .Note("The largest R-hat and the smallest bulk ESS of any population parameter.")
            .List(result.Warnings);

    private static string[] Figures(Variant variant, Refit refit) =>
        [
            $"{variant.Cohort!.Subjects.Sum(subject => subject.Visits.Length):N0}",
            $"{refit.Draws:N0}",
            new Rounding(-3).Format(refit.MaxRhat),
            new Rounding(0).Format(refit.MinEssBulk),
            $"{refit.Divergences:N0}",
        ];
}
