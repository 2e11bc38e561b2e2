using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Report;

/// <summary>The report.html of a study of several sizes.</summary>
internal static class PowerReport
{
    private const int Steps = 100;

    public static Page Of(PowerResults results)
    {
        var (curves, byVariable) = (results.Curves, results.Curves.GroupBy(curve => curve.Truth).ToList());
        var figure = new Figure(
            "power",
            "Power by the number of subjects",
            "Points are the share of synthetic cohorts whose 95% interval excluded zero on the true side, with bars of two Monte Carlo errors. "
                + "The curve is fitted to them, and the dashed line is the power that is wanted.",
            [.. byVariable.Select(own => Draw(own, results.Power))]
        )
        {
            Columns = Math.Min(byVariable.Count, 2),
            PanelHeight = 280,
            Key =
            [
                .. byVariable[0]
                    .Select(curve => new KeyEntry(curve.Method.Name(), PenOf(curve), KeyMark.Symbol)),
            ],
        };
        return new(
            $"Power study: {results.Design}",
            $"{curves[0].Found[0].Length} synthetic cohorts of each size. Each size has a report in its own folder.",
            [
                new Section("size", "The size that is needed")
                    .List(
                        curves.Zip(results.Sentences, (curve, sentence) =>
                            $"{Name(curve.Truth)}, method {curve.Method.Name()}: {sentence}"
                        )
                    )
                    .Figures(figure)
                    .Table(
                        ["Power (%)", .. curves[0].Sizes.Select(size => $"{size:N0} subjects")],
                        curves.Select(curve =>
                            (string[])
                                [
                                    $"{curve.Truth.Label}, {curve.Method.Name()}",
                                    .. curve
                                        .Sizes.Select((_, s) => curve.PercentAt(s))
                                        .Select(percent => $"{percent.Value:F1} ({percent.Error:F1})"),
                                ]
                        )
                    )
                    .Note(
                        "Monte Carlo standard errors are in brackets. A fit that failed counts as finding nothing."
                    )
                    .List(results.Warnings),
            ]
        );
    }

    private static string Name(TrueValue truth) => $"{truth.Label}, true value {truth.Value:G3}";

    private static Pen PenOf(PowerCurve curve) => Palette.Series((int)curve.Method);

    private static Panel Draw(IGrouping<TrueValue, PowerCurve> curves, double wanted)
    {
        var panel = new Panel(Name(curves.Key), "Subjects", "Power (%)");
        panel.Y.Range(0, 100);
        panel.HorizontalLine(100 * wanted, Pen.Reference);
        foreach (var curve in curves)
        {
            double[] grid =
            [
                .. Enumerable.Range(0, Steps + 1).Select(i => 1.1 * curve.Sizes[^1] * i / Steps),
            ];
            if (curve.Fitted() is var fitted && !double.IsNaN(fitted(1)))
                panel.Line(grid, [.. grid.Select(size => 100 * fitted(size))], PenOf(curve));
            foreach (var (s, size) in curve.Sizes.Index())
            {
                var (value, error) = curve.PercentAt(s);
                panel.Line(
                    [size, size],
                    [Math.Max(0, value - 2 * error), Math.Min(100, value + 2 * error)],
                    new(PenOf(curve).Colour, Width: 1)
                );
                panel.Points([size], [value], PenOf(curve));
            }
        }
        return panel;
    }
}
