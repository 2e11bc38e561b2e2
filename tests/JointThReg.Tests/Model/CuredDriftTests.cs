using JointThReg.Model.Event;
using JointThReg.Numerics;
using MathNet.Numerics;

namespace JointThReg.Tests.Model;

public class CuredDriftTests
{
    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(1e-3, 0)]
    [InlineData(1e-12, -6)]
    [InlineData(1e-12, 0)]
    [InlineData(1e-12, 5)]
    public void The_drift_of_a_cured_subject_has_the_right_moments_however_rare_cure_is(
        double start,
        double mean
    )
    {
        var (hit, random) = (new FirstHit(start, mean, 1), new SeededRandom(1));

        var draws = Generate
            .Repeat(3000, 0.0)
            .Select(_ => hit.DrawDrift(double.PositiveInfinity, random))
            .ToList();

        var (first, second) = (Moment(1) / Moment(0), Moment(2) / Moment(0));
        var sd = Math.Sqrt(second - first * first);
        Assert.Equal(first, draws.Average(), 4 * sd / Math.Sqrt(draws.Count));
        Assert.Equal(sd, Scale.Of(draws).Sd, 0.07 * sd);

        double Moment(int power) =>
            Integrate.GaussLegendre(
                x =>
                    Math.Pow(x, power)
                    * Math.Exp(-0.5 * (x - mean) * (x - mean))
                    * NearZero.Expm1(-2 * start * x),
                0,
                14,
                256
            );
    }
}
