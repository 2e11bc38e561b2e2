using JointThReg.Analysis.Checks;
using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static JointThReg.Data.MeasurementKind;

namespace JointThReg.Tests.Analysis.Checks;

public sealed class ConditionalDrawTests
{
    private const int Draws = 20_000;

    /// <summary>The last two cases are too unlikely for rejection, so they test the Gibbs sampler.</summary>
    [Theory]
    [InlineData((int)BelowLimit, 0.3, (int)Missing, 0)]
    [InlineData((int)BelowLimit, -6, (int)Observed, 1)]
    [InlineData((int)AboveLimit, 1, (int)Observed, -1)]
    [InlineData((int)BelowLimit, 0.5, (int)BelowLimit, 0)]
    [InlineData((int)BelowLimit, 1, (int)BelowLimit, -4)]
    [InlineData((int)BelowLimit, -1, (int)AboveLimit, 2)]
    public void Censored_values_follow_the_joint_normal_density_beyond_their_limits(
        int firstKind,
        double first,
        int lastKind,
        double last
    )
    {
        // Marker q has the mean 10 q + 1 + (2 + q) t and the SD q + 1; marker 1 is observed, 0.8 SDs high.
        var population = new Population(new([new("a"), new("b"), new MarkerSpec("c")], []));
        foreach (var (q, beta) in population.Beta.Index())
            (beta[0], beta[1]) = (10 * q, 2);
        var draw = new JointDraw(population, [1, 0, 1, 1, 1, 4, 1, 2, 9, 0.5f, 0.75f, 0.25f, 1, -1, 1]);
        Measurement[] standard =
        [
            new((MeasurementKind)firstKind, first),
            new(Observed, 0.8),
            new((MeasurementKind)lastKind, last),
        ];
        var visit = new Visit(
            3,
            [.. standard.Select((z, q) => z with { Value = 10 * q + 1 + (2 + q) * 3 + (q + 1) * z.Value })]
        );
        var sampler = new VisitResiduals(3, new SeededRandom(1));

        var drawn = new double[Draws][];
        for (var i = 0; i < Draws; i++)
            sampler.Draw(draw, 0, visit, drawn[i] = new double[3]);

        var precision = Matrix<double>
            .Build.DenseOfRowArrays([1, 0.5, 0.75], [0.5, 1, 0.25], [0.75, 0.25, 1])
            .Inverse();
        var grid = Grid(standard[0])
            .SelectMany(_ => Grid(standard[2]), (x, y) => Vector<double>.Build.Dense([x, 0.8, y]))
            .ToList();
        var weights = grid.ConvertAll(z => Math.Exp(-0.5 * (z * precision * z)));
        Assert.All(drawn, z => Assert.Equal(0.8, z[1], 1e-9));
        Agree(z => z[0]);
        Agree(z => z[0] * z[0]);
        if (!standard[2].IsMissing)
        {
            Agree(z => z[2]);
            Agree(z => z[0] * z[2]);
        }

        void Agree(Func<IList<double>, double> moment)
        {
            var (mean, sd) = drawn.Select(moment).MeanStandardDeviation();
            var exact = grid.Zip(weights, (z, weight) => weight * moment(z)).Sum() / weights.Sum();
            Assert.Equal(exact, mean, 4 * sd / Math.Sqrt(Draws) + 1e-3 * Math.Abs(exact));
        }

        static IEnumerable<double> Grid(Measurement z) =>
            z.Kind == Observed
                ? [z.Value]
                : Enumerable
                    .Range(0, 300)
                    .Select(i =>
                        z.IsMissing
                            ? (i - 150) / 20.0
                            : z.Value + (z.Kind == BelowLimit ? -1 : 1) * (i + 0.5) / 50
                    );
    }

    [Theory]
    [InlineData(40, -4)]
    [InlineData(1, -0.2)]
    [InlineData(1, 0.3)]
    [InlineData(1, 1e-9)]
    public void Replicated_event_times_follow_the_survival_function(double start, double drift)
    {
        var (process, random) = (new FirstHit(start, drift), new SeededRandom(2));

        var times = Enumerable.Range(0, Draws).Select(_ => EventChecks.DrawTime(process, random)).ToList();

        foreach (var time in (double[])[0.5, 2, 9.5, 10.5, 1e6])
            Assert.Equal(
                process.Survival(time),
                times.Average(drawn => drawn > time ? 1 : 0),
                2 / Math.Sqrt(Draws)
            );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(12)]
    [InlineData(499)]
    [InlineData(3000)]
    public void The_chi_square_tail_matches_the_incomplete_gamma_function(int freedom)
    {
        foreach (var x in (double[])[0, 0.1 * freedom, freedom, 1.1 * freedom + 3, 9.0 * freedom])
            Assert.Equal(1 - ChiSquared.CDF(freedom, x), ChiSquare.Tail(freedom, x), 1e-10);
    }
}
