using JointThReg.Analysis.Checks;
using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Report.Sections;
using JointThReg.Simulation;
using JointThReg.Specification;
using JointThReg.Tests.Likelihood;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static JointThReg.Data.MeasurementKind;

namespace JointThReg.Tests.Analysis.Checks;

public sealed class SerialResidualTests
{
    private const int Draws = 4000;

    /// <summary>The reference draws all censored values freely from their normal conditional, and keeps the draws that pass the limits.</summary>
    [Theory]
    [InlineData(0.6, 2)]
    [InlineData(0.99, 20)]
    public void Censored_values_are_drawn_given_earlier_and_later_ones_and_then_filtered(
        double share,
        double range
    )
    {
        var spec = new ModelSpec
        {
            Markers = [new("a") { VarianceCovariates = new([new("time")]) }, new("b")],
            Dependence = new() { Serial = true },
        };
        var at = new Population(new(spec, [], []));
        (at.SerialShare[0], at.SerialRange[0], at.Tau[0][0]) = (share, range, 0.2);
        (at.SerialShare[1], at.SerialRange[1]) = (0.5, 1);
        Visit[] visits =
        [
            new(0, [new(BelowLimit, -0.5), new(Observed, 1)]),
            new(1, [new(BelowLimit, -0.5), new(Missing, 0)]),
            new(1.2, [new(BelowLimit, -0.5), new(AboveLimit, -1)]),
            new(2, [new(Missing, 0), new(Observed, -2)]),
            new(4, [new(Observed, -0.4), new(BelowLimit, 0.5)]),
        ];
        // The means are 0, the SDs 1 and 2, and the markers' correlation 0.5.
        var draw = new JointDraw(at, [0, 0, 1, 0, 0, 4, 0.5f, 1, -1, 1]);
        var cells = (
            from q in Enumerable.Range(0, 2)
            from j in Enumerable.Range(0, visits.Length)
            where !visits[j].Markers[q].IsMissing
            select (Marker: q, Visit: j, Cell: visits[j].Markers[q])
        ).ToList();
        var random = new SeededRandom(1);
        var source = new SubjectResiduals(2, visits.Length, random);

        var drawn = new List<double[]>();
        while (drawn.Count < Draws)
        {
            var all = source.Draw(draw, 0, visits).ToArray();
            drawn.Add([.. cells.Select(cell => all[2 * cell.Visit + cell.Marker])]);
        }

        var colouring = Colouring(0).DiagonalStack(2 * Colouring(1));
        var innovations = Matrix<double>.Build.Dense(cells.Count, cells.Count, (j, k) => j == k ? 1
            : cells[j].Visit == cells[k].Visit ? 0.5
            : 0);
        var covariance = colouring * innovations * colouring.Transpose();
        var observed = Matrix<double>.Build.DenseOfRowVectors(
            Matrix<double>
                .Build.DenseIdentity(cells.Count)
                .EnumerateRows()
                .Where((_, k) => !cells[k].Cell.IsCensored)
        );
        var gain =
            covariance
            * observed.Transpose()
            * (observed * covariance * observed.Transpose()).Inverse()
            * observed;
        var (factor, filter) = (covariance.Cholesky().Factor, colouring.Inverse());
        var values = Vector<double>.Build.Dense(cells.Count, k => cells[k].Cell.Value);
        var expected = new List<double[]>();
        while (expected.Count < Draws)
        {
            var free = factor * Vector<double>.Build.Dense(cells.Count, _ => random.NextNormal());
            var x = free + gain * (values - free);
            if (
                cells
                    .Index()
                    .All(c =>
                        !c.Item.Cell.IsCensored
                        || x[c.Index] < values[c.Index] == (c.Item.Cell.Kind == BelowLimit)
                    )
            )
                expected.Add([.. filter * x]);
        }
        for (var j = 0; j < cells.Count; j++)
        {
            Agree(z => z[j]);
            for (var k = 0; k <= j; k++)
                Agree(z => z[j] * z[k]);
        }

        Matrix<double> Colouring(int q) =>
            LiteralMean.Colouring(at, q, Array.FindAll(visits, visit => !visit.Markers[q].IsMissing));

        void Agree(Func<double[], double> moment)
        {
            var (mean, sd) = expected.Select(moment).MeanStandardDeviation();
            Assert.Equal(mean, drawn.Average(moment), 4 * sd * Math.Sqrt(2.0 / Draws) + 1e-9);
        }
    }

    [Fact]
    public async Task Wandering_is_flagged_with_its_remedy_in_a_plain_fit_and_not_in_a_serial_one()
    {
        var design = Designs.Load("wander");

        var plain = await CheckedFit.OfAsync(Simulator.Run(design, 150, 1).Cohort);
        var serial = await CheckedFit.OfAsync(Simulator.Run(design.WithTrueSpec(), 150, 1).Cohort);

        Assert.Contains(CheckResult.Serial, plain.Flagged);
        Assert.Contains(CheckText.Warnings(plain.Checks, plain.Cohort.Spec), text =>
            text.Contains("Add --serial")
        );
        Assert.Empty(serial.Flagged);
    }
}
