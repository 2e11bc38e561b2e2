using JointThReg.Analysis.Checks;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Specification;

namespace JointThReg.Report.Sections;

internal static class ChecksSection
{
    private static readonly Pen _model = Palette.Series(0);
    private static readonly Pen _data = new(Palette.Vermilion);

    public static Section Of(ReportInput input, PredictiveChecks checks) =>
        new Section("checks", "Predictive checks")
            .Paragraph(
                "Each check compares the data with data replicated from the fitted model; p is the probability that the replicated statistic is the larger. "
                    + "Censored marker values and event times are first drawn from their conditional distributions. "
                    + CheckText.Basis(checks)
            )
            .Table(CheckText.Header, checks.Results.Select(check => CheckText.Row(check, input.Spec)))
            .Note(
                $"Residuals against time, the distribution of event times and the shape of the hazard are flagged at p below {CheckResult.Level}; the others at p below {CheckResult.Level / 2} or above {1 - CheckResult.Level / 2}. "
                    + (
                        checks.Markers.Count == 0
                            ? ""
                            : $"The subjects' own p-values are flagged when over {Rounding.Percent(ResidualTally.ExtremeShare)} are outside 0.01 to 0.99. "
                    )
                    + "A large cohort can flag a misfit too small to matter: judge its size from the figures."
            )
            .Figures(Markers(input, checks).InParts(4))
            .Figures(Events(input, checks).InParts(4));

    private static Figure Markers(ReportInput input, PredictiveChecks checks)
    {
        var panels = new List<Panel>();
        foreach (var marker in checks.Markers)
        {
            var (panel, histogram) = (
                new Panel($"{input.Spec.Labels.Of(marker.Marker)}: the subjects' p-values", "p", "Subjects"),
                Histogram.Of(marker.SubjectP, 0, 1, 20)
            );
            panel.Bars(histogram.Edges, histogram.Counts, new(Palette.Grey));
            panel.X.Range(0, 1);
            panel.Y.MinimumMajorStep = 1;
            panels.AddRange(
                panel,
                Bins(
                    new(
                        $"{input.Spec.Labels.Of(marker.Marker)}: residuals against time",
                        ShownTime.OfVisits(input.Spec).Title,
                        "Mean residual, in SDs"
                    ),
                    marker.ByTime,
                    0,
                    ShownTime.OfVisits(input.Spec).Factor
                )
            );
        }
        const string Caption =
            "Left: each subject's p-value for its sum of squared standardised residuals. They gather near 0.5, as each subject has its own variance. "
            + "Right: the mean standardised residual in up to ten groups of visits; an arch or a wave means that the trajectory lacks a curvature.";
        return new("marker-checks", "Checks of the markers", Caption, panels)
        {
            Columns = 2,
            Key =
            [
                new("Data", _data, KeyMark.Symbol),
                new("95% of replicated data", _model, KeyMark.LineWithBand),
            ],
        };
    }

    private static Figure Events(ReportInput input, PredictiveChecks checks)
    {
        var time = ShownTime.OfEvent(input.Spec);
        List<Panel> panels = [.. checks.Events.Select(check => Replicates(input, check))];
        foreach (var (result, bins) in checks.Shapes)
        {
            var (axis, factor) =
                result.Name == CheckResult.Hazard
                    ? ("Fitted chance of an event by then", 1)
                    : (time.Title, time.Factor);
            panels.Add(
                Bins(new(CheckText.Label(result, input.Spec), axis, "Observed / expected"), bins, 1, factor)
            );
        }
        const string Caption =
            "Histograms: each statistic in replicated cohorts without censoring, and in the data with its censored times imputed. "
            + "Points: events observed over expected, with the range of 95% of replicated data; for the hazard, from those that came early for the subject (left) to those that came late.";
        return new("event-checks", "Checks of the event times", Caption, panels)
        {
            Columns = 2,
            PanelHeight = 170,
            Key = [new("Data", _data), new("Replicated data", _model, KeyMark.Bar)],
        };
    }

    private static Panel Replicates(ReportInput input, ReplicatedCheck check)
    {
        var factor = CheckText.Factor(check.Result, input.Spec);
        var (isCount, finite) = (
            check.Result.Name == CheckResult.EventsBy,
            check.Replicates.Where(double.IsFinite).Select(value => value * factor).ToArray()
        );
        var infinite =
            finite.Length < check.Replicates.Length
                ? $" (infinite in {Rounding.Percent(1 - (double)finite.Length / check.Replicates.Length)} of replicates)"
                : "";
        var panel = new Panel(
            CheckText.Label(check.Result, input.Spec) + infinite,
            isCount ? "Events" : ShownTime.OfEvent(input.Spec).Title,
            "Replicates"
        );
        if (finite.Length > 0)
        {
            var histogram = Histogram.OfBulk(finite, isCount);
            panel.Bars(histogram.Edges, histogram.Counts, _model);
        }
        else
            (panel.X.IsAxisVisible, panel.Y.IsAxisVisible) = (false, false);
        (panel.X.MinimumMajorStep, panel.Y.MinimumMajorStep) = (isCount ? 1 : 0, 1);
        panel.VerticalLine(check.Result.Observed * factor, _data);
        return panel;
    }

    /// <param name="factor">Puts the bins' positions in the unit shown.</param>
    private static Panel Bins(Panel panel, IReadOnlyList<CheckBin> bins, double expected, double factor)
    {
        double[] positions = [.. bins.Select(bin => bin.Position * factor)];
        if (bins.Count == 1)
            panel.Line(
                [positions[0], positions[0]],
                [bins[0].Lower, bins[0].Upper],
                new(_model.Tint, Width: 12)
            );
        panel.Band(positions, [.. bins.Select(bin => bin.Lower)], [.. bins.Select(bin => bin.Upper)], _model);
        panel.HorizontalLine(expected, _model with { Width = 1 });
        panel.Points(positions, [.. bins.Select(bin => bin.Value)], _data);
        return panel;
    }
}
