using JointThReg.Analysis.Evaluation;
using JointThReg.Report.Plots;

namespace JointThReg.Report;

/// <summary>Observed against predicted risk, a panel for each horizon.</summary>
internal static class CalibrationFigure
{
    public static Figure Of(
        Landmarking plan,
        IReadOnlyList<CrossValidation> models,
        IReadOnlyList<HorizonScores> scores
    ) =>
        new("calibration", "Calibration", "", [.. scores.Select(one => Draw(plan, one))])
        {
            Columns = 2,
            PanelHeight = 300,
            Key =
            [
                .. models.Select((model, m) => new KeyEntry(model.Model, Palette.Series(m), KeyMark.Symbol)),
            ],
        };

    private static Panel Draw(Landmarking plan, HorizonScores one)
    {
        var panel = new Panel(
            $"{(one.Target.Name == "" ? "Event" : one.Target.Name)} from {plan.Landmark} to {one.Horizon}",
            "Predicted risk",
            one.Target.Name == "" ? "Kaplan–Meier risk" : "Aalen–Johansen risk"
        );
        panel.Line([0, 1], [0, 1], Pen.Reference);
        foreach (var (m, groups) in one.Groups.GroupBy(row => row.Model).Index())
            panel.Points(
                [.. groups.Select(row => row.Predicted)],
                [.. groups.Select(row => row.Observed)],
                Palette.Series(m)
            );
        return panel;
    }
}
