using JointThReg.Draws;
using JointThReg.Numerics;
using JointThReg.Sampling.Nuts;
using JointThReg.Tests.Support;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static JointThReg.Tests.Support.KnownTarget;

namespace JointThReg.Tests.Sampling.Nuts;

public class NutsSamplerTests
{
    [Theory]
    [InlineData(6)]
    [InlineData(3)]
    public void It_recovers_the_moments_of_a_correlated_normal(int dense)
    {
        double[] sd = [0.01, 0.3, 1, 5, 20, 0.1];
        var mean = Vector<double>.Build.Dense(6, i => i - 2);
        var covariance = Matrix<double>.Build.Dense(6, 6, (i, j) =>
            sd[i] * sd[j] * Math.Pow(-0.9, Math.Abs(i - j))
        );
        var precision = covariance.Inverse();
        var target = new KnownTarget(6, dense, (x, gradient) =>
        {
            var gap = Vector<double>.Build.Dense(x) - mean;
            (-precision * gap).ToArray().CopyTo(gradient, 0);
            return -0.5 * gap * precision * gap;
        });

        var (draws, stats) = Run(target, 40_000);
        Assert.DoesNotContain(stats, draw => draw.Divergent);
        for (var i = 0; i < 6; i++)
        {
            AssertMean(mean[i], draws.Select(x => x[i]));
            for (var j = 0; j <= i; j++)
                AssertMean(covariance[i, j], draws.Select(x => (x[i] - mean[i]) * (x[j] - mean[j])));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void It_recovers_the_moments_of_a_skewed_target(double minTime)
    {
        // The logs of gamma variables, whose cumulants are the polygamma functions of their shapes.
        double[] shape = [1, 2, 1];
        double[] variance = [Math.PI * Math.PI / 6, Math.PI * Math.PI / 6 - 1, Math.PI * Math.PI / 6];
        double[] third = [-2.4041138063191885, -0.4041138063191885, -2.4041138063191885];
        var target = new KnownTarget(3, 2, (x, gradient) =>
        {
            for (var i = 0; i < 3; i++)
                gradient[i] = shape[i] - Math.Exp(x[i]);
            return x.Select((value, i) => shape[i] * value - Math.Exp(value)).Sum();
        });

        var (draws, _) = Run(target, 100_000, minTime: minTime);
        for (var i = 0; i < 3; i++)
        {
            var mean = SpecialFunctions.DiGamma(shape[i]);
            AssertMean(mean, draws.Select(x => x[i]));
            AssertMean(variance[i], draws.Select(x => Math.Pow(x[i] - mean, 2)));
            AssertMean(third[i], draws.Select(x => Math.Pow(x[i] - mean, 3)));
        }
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(0.95)]
    public void Warm_up_finds_the_scales_and_the_step_size_of_the_target_acceptance(double acceptance)
    {
        var target = new KnownTarget(200, 1, (x, gradient) =>
        {
            for (var i = 0; i < x.Length; i++)
                gradient[i] = -x[i] * Math.Exp(i % 7 - 3);
            return 0.5 * x.Zip(gradient, (value, slope) => value * slope).Sum();
        });

        var (_, stats) = Run(target, 1000, acceptance);
        Assert.Equal(acceptance, stats.Average(draw => draw.AcceptStat), 0.25 * (1 - acceptance));
        Assert.InRange(stats.Average(draw => draw.Leapfrogs), 3, 16);
    }

    [Fact]
    public void Mirrored_modes_that_no_trajectory_joins_get_their_right_weights()
    {
        var (draws, _) = Run(Mirrored, 40_000);
        AssertMean(0.2, draws.Select(x => x[0] < 0 ? 1.0 : 0));
        AssertMean(0.1, draws.Select(x => x[1]));
    }

    [Fact]
    public void A_step_to_where_the_density_cannot_be_computed_is_a_divergence_and_never_a_draw()
    {
        var (draws, stats) = Run(HalfNormal, 40_000);
        Assert.Contains(stats, draw => draw.Divergent);
        AssertMean(Math.Sqrt(2 / Math.PI), draws.Select(x => x[0]));
    }

    private static (double[][] Draws, SamplerStats[] Stats) Run(
        KnownTarget target,
        int count,
        double acceptance = 0.8,
        double minTime = 0
    )
    {
        var sampler = new NutsSampler(
            target,
            [.. Enumerable.Repeat(0.5, target.Dimension)],
            new(600, acceptance, 10, minTime),
            new SeededRandom(11)
        );
        return Sample(sampler, count);
    }
}
