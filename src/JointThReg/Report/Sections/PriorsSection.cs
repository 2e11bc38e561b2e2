using JointThReg.Likelihood.Coordinates;
using JointThReg.Model.Parameters;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;

namespace JointThReg.Report.Sections;

/// <summary>Each parameter's prior against its posterior.</summary>
internal static class PriorsSection
{
    private const int Steps = 30;

    private static readonly Pen _prior = new(Palette.Vermilion);

    public static Section Of(ReportInput input)
    {
        var priors = new PopulationTransform(new(input.Cohort), new(input.Shape)).MarginalPriors();
        const string Caption =
            "Densities on one scale, in the units of summary.csv. Where the prior lies flat and low, the data decide; "
            + "where it is about as high as the posterior, the interval mostly reflects the prior.";
        return new Section("priors", "Prior against posterior")
            .Figures(Figure("event-priors", "the event model", Caption, isEvent: true))
            .Figures(Figure("marker-priors", "the markers", Caption, isEvent: false));

        IEnumerable<Figure> Figure(string name, string part, string caption, bool isEvent)
        {
            var variables = input
                .Shape.Variables.Zip(priors)
                .Where(pair => pair.First.Family.Scope == Scope.Event == isEvent);
            return new Figure(
                name,
                $"Priors and posteriors of {part}",
                caption,
                [.. variables.Select(pair => Panel(input, pair.First, pair.Second))]
            )
            {
                Columns = 4,
                PanelHeight = 85,
                Key = [new("Posterior", Palette.Series(0), KeyMark.Bar), new("Prior", _prior)],
            }.InParts(6);
        }
    }

    private static Panel Panel(ReportInput input, Variable variable, Func<double, double> prior)
    {
        var panel = new Panel($"{variable.Name} {variable.Label}");
        panel.Y.IsAxisVisible = false;
        var draws = Array.FindAll([.. input.DrawsOf(variable).SelectMany(chain => chain)], double.IsFinite);
        if (draws.Length == 0)
            return panel;
        Array.Sort(draws);
        var (edges, counts) = Histogram.OfBulk(draws);
        panel.Bars(
            edges,
            Array.ConvertAll(counts, count => count / draws.Length / (edges[1] - edges[0])),
            Palette.Series(0)
        );

        var margin = 0.2 * (edges[^1] - edges[0]);
        var low = Math.Max(edges[0] - margin, variable.Family.Support.Low);
        var high = Math.Min(edges[^1] + margin, variable.Family.Support.High);
        double[] grid =
        [
            .. Enumerable.Range(0, Steps + 1).Select(i => double.Lerp(low, high, (double)i / Steps)),
        ];
        panel.Line(grid, [.. grid.Select(prior)], _prior);
        // So that a flat prior is not half hidden by the axis.
        panel.Y.Minimum = -0.03 * counts.Max() / draws.Length / (edges[1] - edges[0]);
        return panel;
    }
}
