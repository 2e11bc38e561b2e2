using JointThReg.Likelihood.Steps;
using JointThReg.Model.Event;
using JointThReg.Numerics;
using MathNet.Numerics;

namespace JointThReg.Tests.Likelihood;

public class IntervalStepTests
{
    /// <summary>y0, z, v, the two times, and log(S(L) − S(R)) from the textbook form of S at 3,000 digits.</summary>
    public static TheoryData<double, double, double, double, double, double> Cases =>
        new()
        {
            { 2, -0.5, 0, 1, 3, -0.8353391035241731 },
            { 2, -0.5, 0.3, 0, 3, -0.6220897506761349 },
            { 30, -3, 0.01, 0.5, 1, -364.5122837294229 },
            { 30, -3, 0, 60, 61, -192.6533741614486 },
            { 2, 0.6, 0.3, 1, 3, -2.420494708237229 },
            { 2, 0.61, 0.3, 1, 3, -2.440554079852696 },
            { 2, 0.3, 0, 1, 3, -2.282714535893135 },
            { 2, 5, 0, 8, 9, -116.1330118926048 },
            { 30, 12, 0, 20, 23, -1828.773336521771 },
            { 30, 12, 0.001, 20, 23, -1793.002636722573 },
            { 5, 40, 0.5, 0, 2, -375.0 },
            { 50, 0.5, 0.02, 100, 400, -10.74043625930019 },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_chance_of_an_interval_and_its_gradient_are_exact_in_every_tail(
        double start,
        double drift,
        double variance,
        double lower,
        double upper,
        double expected
    )
    {
        const double Step = 1e-6;
        Assert.Equal(expected, At(0, 0, 0, out var bar), 1e-9 * Math.Abs(expected));
        Slope(bar.LogStart[0], Step, 0, 0);
        Slope(bar.Drift[0], 0, Step, 0);
        Slope(bar.DriftVariance[0], 0, 0, Step);

        void Slope(double actual, double a, double b, double c) =>
            Assert.Equal(
                (At(a, b, c, out _) - At(-a, -b, -c, out _)) / (2 * Step),
                actual,
                1e-5 * Math.Max(1, Math.Abs(actual))
            );

        double At(double a, double b, double c, out HitState bar) =>
            IntervalStep.LogProbability(
                new()
                {
                    LogStart = Math.Log(start) + a,
                    Drift = drift + b,
                    DriftVariance = variance + c,
                },
                lower,
                upper,
                out bar
            )[0];
    }

    [Theory]
    [InlineData(2, -0.5, 0.3, 1, 3)]
    [InlineData(2, 5, 0, 8, 9)]
    [InlineData(30, 12, 0.001, 2, 3)]
    public void A_time_drawn_within_an_interval_has_the_mean_of_the_density_there(
        double start,
        double drift,
        double variance,
        double lower,
        double upper
    )
    {
        var (hit, random) = (new FirstHit(start, drift, variance), new SeededRandom(1));

        var draws = Enumerable.Range(0, 2000).Select(_ => hit.DrawTimeBetween(lower, upper, random)).ToList();

        var mean = Moment(1) / Moment(0);
        Assert.Equal(
            mean,
            draws.Average(),
            4 * Math.Sqrt((Moment(2) / Moment(0) - mean * mean) / draws.Count)
        );

        double Moment(int power) =>
            Integrate.GaussLegendre(
                t => Math.Pow(t, power) * Math.Exp(hit.LogDensity(t) - hit.LogDensity(lower)),
                lower,
                upper,
                256
            );
    }
}
