using JointThReg.Data;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;
using JointThReg.Tests.Analysis;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Likelihood;

public sealed class MarginalPriorsTests
{
    private const int Draws = 40_000;

    /// <summary>Draws the default priors as docs/model.md states them, and converts each draw to the user's units.</summary>
    [Fact]
    public void The_densities_are_those_of_draws_from_the_priors()
    {
        var random = new SeededRandom(1);
        var cohort = new Cohort(
            new()
            {
                Markers = [new("x") { Degree = 2, Random = 3 }],
                Predictors = new() { Frailty = true },
                Priors = new()
                {
                    AlphaSd = 0.7,
                    DeltaSd = 1.5,
                    LogKappaMean = 0.5,
                },
            },
            [
                Synthetic.Numeric("both"),
                new("drift", EventParts.Drift, []),
                new("start", EventParts.Start, []),
            ],
            [
                .. Enumerable
                    .Range(1, 9)
                    .Select(i => new Subject(
                        "",
                        3 * i,
                        true,
                        [10 + 2 * i, i - 9, 0.1 * i],
                        [new(i, [new(MeasurementKind.Observed, 300 + 4 * i)])]
                    )),
            ]
        );
        var (shape, scaling) = (new ModelShape(cohort), new Scaling(cohort));
        var (priors, marker) = (
            new PopulationTransform(new(cohort), new(shape)).MarginalPriors(),
            scaling.Markers[0]
        );

        var draws = Enumerable.Range(0, Draws).Select(_ => Draw().Flatten()).ToList();

        Assert.All(shape.Variables.Index(), pair =>
        {
            var values = draws.ConvertAll(draw => draw[pair.Index]);
            foreach (var share in (double[])[0.1, 0.5])
                Assert.Equal(
                    0.3,
                    Integrate.GaussLegendre(
                        priors[pair.Index],
                        values.Quantile(share),
                        values.Quantile(share + 0.3)
                    ),
                    0.01
                );
        });

        Population Draw()
        {
            var draw = new Population(shape);
            for (var k = 0; k < 3; k++)
            {
                var unit = marker.Sd / Math.Pow(scaling.VisitTime, k);
                draw.Beta[0][k] = (k == 0 ? marker.Mean : 0) + 100 * unit * random.NextNormal();
                draw.Sigma[0][k] = unit * Math.Abs(Cauchy.Sample(random, 0, 2.5));
            }
            // LKJ(2) by rejection: the density of a correlation matrix is its determinant.
            double a,
                b,
                c;
            do (a, b, c) = (
                2 * random.NextDouble() - 1,
                2 * random.NextDouble() - 1,
                2 * random.NextDouble() - 1
            );
            while (random.NextDouble() > 1 + 2 * a * b * c - a * a - b * b - c * c);
            (draw.Omega[0][0, 1], draw.Omega[0][0, 2], draw.Omega[0][1, 2]) = (a, b, c);
            draw.Gamma[0] = Math.Log(marker.Sd * marker.Sd * Math.Exp(10 * random.NextNormal()));
            draw.Psi[0] = Math.Abs(Cauchy.Sample(random, 0, 2.5));

            var kappa = Math.Exp(0.5 + random.NextNormal());
            var s = Math.Sqrt((1 + kappa * kappa) / 15);
            (draw.Alpha[0], draw.Eta[0]) = (
                Math.Log(Math.Sqrt(15) * kappa),
                s * (2 * random.NextNormal() - 1)
            );
            for (var k = 1; k <= 8; k++)
            {
                var alpha = k == 6 ? 0 : 0.7 * random.NextNormal();
                var delta = k == 7 ? alpha : 1.5 * random.NextNormal();
                if (k == 8 && delta < 0)
                    (alpha, delta) = (-alpha, -delta);
                var (mean, sd) = k is < 5 or 8 ? new Scale(0, 1) : scaling.Covariates[k - 5];
                (draw.Alpha[k], draw.Eta[k]) = (alpha / sd, s * (delta - alpha) / sd);
                draw.Alpha[0] -= draw.Alpha[k] * mean;
                draw.Eta[0] -= draw.Eta[k] * mean;
            }
            return draw;
        }
    }
}
