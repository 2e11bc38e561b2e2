using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Report.Plots;
using JointThReg.Specification;
using OxyPlot;

namespace JointThReg.Report.Sections;

/// <summary>A forest plot of every term's effect on the cohort, by three measures.</summary>
internal static class EffectForest
{
    /// <param name="rows">All by one time.</param>
    public static IEnumerable<Figure> Of(ReportInput input, IReadOnlyList<EffectRow> rows)
    {
        var (headline, doubted) = (input.Headline, Palette.Series(1) with { Dashes = LineStyle.Solid });
        var panels = rows.Chunk(ForestSection.RowsInPanel)
            .SelectMany(part =>
                (Panel[])
                    [
                        Panel(
                            part,
                            CohortEffects.RiskDifference,
                            "Risk difference (% points)",
                            isFirst: true
                        ),
                        Panel(part, CohortEffects.HazardRatio, "Hazard ratio"),
                        Panel(part, CohortEffects.EventFreeTime, Gained()),
                    ]
            );
        return new Figure(
            "effects",
            $"Effects on {headline.Text.Event} by {input.Spec.When(rows[0].Time)}",
            "Posterior means and 95% intervals, with each term set for the whole cohort. The hazard ratio is on a log scale.",
            [.. panels]
        )
        {
            Columns = 3,
            PanelHeight = ForestSection.Height(rows.Count),
            Key = rows.Any(IsDoubtful)
                ? [new("Doubtful: a check of the model's assumptions undermines it", doubted, KeyMark.Symbol)]
                : [],
        }.InParts(1);

        bool IsDoubtful(EffectRow row) => headline.VerdictOf(row) == TermVerdict.Doubtful;

        string Gained() =>
            ShownTime.OfEvent(input.Spec).Unit is { } unit
                ? $"{Prose.Capital(unit.Name())} gained"
                : "Time gained";

        Panel Panel(EffectRow[] part, string measure, string axis, bool isFirst = false)
        {
            var isRatio = measure == CohortEffects.HazardRatio;
            var marks = Array.ConvertAll(part, row => new ForestSection.Row(
                isFirst ? EffectText.Label(row.Term, row.Contrast) : "",
                isRatio ? row[measure].Posterior.Map(Math.Log) : headline.Text.Shown(row[measure]),
                IsDoubtful(row) ? doubted : null
            ));
            var panel = ForestSection.Forest("", axis, marks, 190, share: isFirst ? 2 : 1);
            panel.FixTopMargin();
            if (isRatio)
            {
                var ends = marks.SelectMany(mark =>
                    (double[])[0, mark.Estimate.Lower, mark.Estimate.Centre, mark.Estimate.Upper]
                );
                var margin = 0.06 * (ends.Max() - ends.Min()) + 0.01;
                var (low, high) = (ends.Min() - margin, ends.Max() + margin);
                panel.X.Range(low, high).Ticks(RatioTicks(low, high));
            }
            return panel;
        }
    }

    /// <summary>1, and those of the roundest ratios that leave room for their labels.</summary>
    /// <param name="low">With <paramref name="high"/>, the axis's range as logs.</param>
    private static List<Tick> RatioTicks(double low, double high)
    {
        var ticks = new List<Tick>();
        foreach (
            var ratio in (double[])
                [
                    1,
                    2,
                    0.5,
                    10,
                    0.1,
                    5,
                    0.2,
                    100,
                    0.01,
                    3,
                    1.5,
                    0.7,
                    1.2,
                    0.8,
                    1.1,
                    0.9,
                    1.05,
                    0.95,
                    1e4,
                    1e-4,
                ]
        )
            if (
                Math.Log(ratio) is var at
                && at >= low
                && at <= high
                && ticks.All(tick => Math.Abs(tick.Value - at) >= (high - low) / 6)
            )
                ticks.Add(new(at, PlotAxis.Label(ratio)));
        return ticks;
    }
}
