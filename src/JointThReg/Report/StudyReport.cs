using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Simulation.Study;
using JointThReg.Specification;
using JointThReg.Storage.Study;

namespace JointThReg.Report;

/// <summary>A study's report.html.</summary>
internal static class StudyReport
{
    private const double Nominal = 95;
    private const double Normal95 = 1.96;

    public static Page Of(StudyFile study, IReadOnlyList<MethodResults> results) =>
        new(
            $"Simulation study: {study.Design}",
            $"{study.Replicates} synthetic cohorts of {study.Settings["size"]} subjects; {study.Settings["priors"]} priors; seed {study.Settings["seed"]}.",
            [
                Overview(results),
                Figures(results),
                .. results.Where(method => method.WithDraws > 0).Select(Table),
            ]
        );

    private static Section Overview(IReadOnlyList<MethodResults> results) =>
        new Section("replicates", "Replicates")
            .Table(
                [
                    "Method",
                    "Run",
                    "Converged",
                    "Not converged",
                    "Failed",
                    "Runaway",
                    "Mean coverage",
                    "Least coverage",
                ],
                results.Select(method =>
                    (string[])
                        [
                            method.Method.Name(),
                            $"{method.Replicates.Count}",
                            $"{method.Converged}",
                            $"{method.WithDraws - method.Converged}",
                            $"{method.Failed}",
                            $"{method.RanAway}",
                            Percent(method.Variables.Average(row => row.Coverage.Value)),
                            Percent(method.Variables.Min(row => row.Coverage.Value)),
                        ]
                )
            )
            .Note(
                "Every replicate that gave draws counts in the figures, converged or not. Coverage is how often the 95% interval held the "
                    + "true value. The two-stage methods tsim and tsme are judged on alpha and eta only."
            )
            .List(results.SelectMany(method => method.Warnings));

    private static Section Figures(IReadOnlyList<MethodResults> results)
    {
        List<Performance> rows =
        [
            .. results[0].Variables.Where(row => Performance.IsCoefficient(row.Variable)),
        ];
        var (height, key) = (
            60 + rows.Count * (14 + 6 * results.Count),
            results
                .Select(method => new KeyEntry(method.Method.Name(), PenOf(method), KeyMark.Symbol))
                .ToList()
        );
        const string Bars = "Bars are 95% Monte Carlo intervals.";
        return new Section("comparison", "The event model's coefficients").Figures(
            new Figure(
                "comparison",
                "Coverage, bias and RMSE",
                $"The dashed lines mark 95% coverage, no bias and no error. {Bars}",
                [
                    Draw("Coverage (%)", row => row.Coverage, Nominal, labelled: true),
                    Draw("Bias", row => row.Bias, 0),
                    Draw("RMSE", row => row.Rmse, 0),
                ]
            )
            {
                Columns = 3,
                PanelHeight = height,
                Key = key,
            },
            new Figure(
                "power",
                "Power and interval length",
                $"How often the 95% interval excluded zero, with a dashed line at 80%, and its mean length. Power is of use only where coverage is near 95%. {Bars}",
                [
                    Draw("Excludes zero (%)", row => row.ExcludesZero, 80, labelled: true),
                    Draw("Interval length", row => row.IntervalLength, 0),
                ]
            )
            {
                Columns = 2,
                PanelHeight = height,
                Key = key,
            }
        );

        Panel Draw(string title, Func<Performance, Average> figure, double reference, bool labelled = false)
        {
            var panel = new Panel("", title) { Share = labelled ? 1.9 : 1 };

            // A blank label gives the other panels the same margins, so that the rows line up.
            panel.Y.Categories(
                [.. rows.Select(row => labelled ? $"{row.Variable} {row.Label}" : " ")],
                labelWidth: 180
            );
            panel.VerticalLine(reference, Pen.Reference);
            var (least, most) = labelled ? (0, 100) : (double.NegativeInfinity, double.PositiveInfinity);
            foreach (var (m, method) in results.Index())
            foreach (
                var (k, row) in method.Variables.Where(row => Performance.IsCoefficient(row.Variable)).Index()
            )
            {
                var ((value, error), y) = (figure(row), k + 0.22 * (m - (results.Count - 1) / 2.0));
                double[] bar =
                [
                    Math.Max(least, value - Normal95 * error),
                    Math.Min(most, value + Normal95 * error),
                ];
                panel.Line(bar, [y, y], new(PenOf(method).Colour, Width: 1));
                panel.Points([value], [y], PenOf(method));
            }
            return panel;
        }
    }

    private static Section Table(MethodResults method) =>
        new Section(method.Method.Name(), $"Method {method.Method.Name()}")
            .Table(
                ["Variable", "Truth", "Coverage %", "Bias", "Length", "RMSE", "Not 0 %"],
                method.Variables.Select(row =>
                {
                    var (digits, percent) = (Rounding.To(row.IntervalLength.Value / 4), new Rounding(-1));
                    return (string[])
                        [
                            $"{row.Variable} {row.Label}",
                            PlotAxis.Label(row.Truth),
                            Cell(percent, row.Coverage),
                            Cell(digits, row.Bias),
                            Cell(digits, row.IntervalLength),
                            Cell(digits, row.Rmse),
                            Cell(percent, row.ExcludesZero),
                        ];
                })
            )
            .Note(
                "Length is the intervals' mean length, and Not 0 how often they excluded zero. Monte Carlo standard errors are in brackets."
            );

    private static Pen PenOf(MethodResults method) => Palette.Series((int)method.Method);

    private static string Percent(double value) =>
        new Rounding(-1).Format(value) + (double.IsNaN(value) ? "" : "%");

    private static string Cell(Rounding digits, Average average) =>
        digits.Format(average.Value)
        + (double.IsNaN(average.Error) ? "" : $" ({digits.Format(average.Error)})");
}
