using JointThReg.Draws;
using JointThReg.Files;
using JointThReg.Numerics;
using JointThReg.Sampling.Interleaved;
using JointThReg.Tests.Support;
using static JointThReg.Tests.Support.KnownTarget;

namespace JointThReg.Tests.Sampling.Interleaved;

public class InterleavedSamplerTests
{
    /// <summary>Twenty values are N(mean, exp(log SD)²), with standard normal priors and no data, so the priors must come back.</summary>
    [Fact]
    public void It_recovers_the_priors_of_a_hierarchy_whose_subjects_hold_its_population_tightly()
    {
        var target = new KnownTarget(22, 2, (x, gradient) =>
        {
            var log = -0.5 * (x[0] * x[0] + 4 * x[1] * x[1]);
            (gradient[0], gradient[1]) = (-x[0], -4 * x[1]);
            foreach (var value in x[2..])
            {
                var z = (value - x[0]) * Math.Exp(-x[1]);
                log -= 0.5 * z * z + x[1];
                gradient[0] += z * Math.Exp(-x[1]);
                gradient[1] += z * z - 1;
            }
            return log;
        });

        var (draws, _) = Run(target, 30_000, (x, random) =>
        {
            for (var i = 2; i < x.Length; i++)
                x[i] = x[0] + Math.Exp(x[1]) * random.NextNormal();
        });

        AssertMean(0, draws.Select(x => x[0]));
        AssertMean(1, draws.Select(x => x[0] * x[0]));
        AssertMean(0, draws.Select(x => x[1]));
        AssertMean(0.25, draws.Select(x => x[1] * x[1]));
        AssertMean(1 + Math.Exp(0.5), draws.Select(x => x[5] * x[5]));
    }

    /// <summary>Below x[0] = −3 the usual step is many times too long, so only later tries get there.</summary>
    [Fact]
    public void Tries_with_smaller_steps_give_the_neck_of_a_funnel_its_right_weight()
    {
        var funnel = new KnownTarget(3, 3, (x, gradient) =>
        {
            var (precision, squares) = (Math.Exp(-x[0]), x[1] * x[1] + x[2] * x[2]);
            gradient[0] = -x[0] / 4 + 0.5 * squares * precision - 1;
            (gradient[1], gradient[2]) = (-x[1] * precision, -x[2] * precision);
            return -x[0] * x[0] / 8 - 0.5 * squares * precision - x[0];
        });

        var (draws, stats) = Run(funnel, 200_000);

        Assert.InRange(stats.Average(draw => draw is { AcceptStat: 0, Divergent: false } ? 1 : 0), 0.05, 0.5);
        Assert.InRange(stats.Average(draw => draw.Divergent ? 1 : 0), 0, 0.01);
        AssertMean(0, draws.Select(x => x[0]));
        AssertMean(4, draws.Select(x => x[0] * x[0]));
        AssertMean(0.0668072, draws.Select(x => x[0] < -3 ? 1.0 : 0));
    }

    [Fact]
    public void Mirrored_modes_get_their_right_weights()
    {
        var (draws, _) = Run(Mirrored, 40_000);

        AssertMean(0.2, draws.Select(x => x[0] < 0 ? 1.0 : 0));
        AssertMean(0.1, draws.Select(x => x[1]));
    }

    /// <summary>x[1] is N(2, 1), and x[0] − x[1] is near −6 with a chance of 0.3 and otherwise near 6.</summary>
    [Fact]
    public void Modes_that_are_mirrored_in_another_coordinate_get_their_right_weights()
    {
        var target = new KnownTarget(2, 2, (x, gradient) =>
        {
            var miss = x[0] - x[1] - (x[0] < x[1] ? -6 : 6);
            (gradient[0], gradient[1]) = (-4 * miss, 4 * miss - (x[1] - 2));
            return Math.Log(x[0] < x[1] ? 0.3 : 0.7) - 2 * miss * miss - 0.5 * (x[1] - 2) * (x[1] - 2);
        }) { Mirrors = [new((0, 1))] };

        var (draws, _) = Run(target, 40_000);

        AssertMean(0.3, draws.Select(x => x[0] < x[1] ? 1.0 : 0));
        AssertMean(2, draws.Select(x => x[1]));
    }

    [Fact]
    public void A_wall_that_stops_every_try_is_a_divergence_and_never_a_draw()
    {
        var (draws, stats) = Run(HalfNormal, 100_000);

        Assert.Contains(stats, draw => draw.Divergent);
        Assert.All(draws, x => Assert.True(x[0] >= 0));
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(0.95)]
    public void Warm_up_finds_the_scales_and_the_step_size_of_the_target_acceptance(double acceptance)
    {
        var (_, stats) = Run(Normal, 2000, acceptance: acceptance);

        Assert.Equal(acceptance, stats.Average(draw => draw.AcceptStat), 0.4 * (1 - acceptance));
        Assert.InRange(stats.Average(draw => draw.Leapfrogs), 3, 25);
        Assert.InRange(stats.Max(draw => draw.TreeDepth), 1, 5);
    }

    [Fact]
    public void A_trajectory_that_the_limit_of_depth_cuts_short_says_so()
    {
        var (_, stats) = Run(Normal, 100, acceptance: 0.95, maxDepth: 2);

        Assert.All(stats, draw => Assert.Equal((2, 3), (draw.TreeDepth, draw.Leapfrogs)));
    }

    private static KnownTarget Normal => new(20, 20, (x, gradient) =>
        {
            for (var i = 0; i < x.Length; i++)
                gradient[i] = -x[i] * Math.Exp(i % 7 - 3);
            return 0.5 * x.Zip(gradient, (value, slope) => value * slope).Sum();
        });

    private static (double[][] Draws, SamplerStats[] Stats) Run(
        KnownTarget target,
        int count,
        Action<double[], SeededRandom> gibbs = null,
        double acceptance = 0.8,
        int maxDepth = 10
    )
    {
        var sampler = new InterleavedSampler(
            target,
            new GibbsSweep(target, gibbs),
            [.. Enumerable.Repeat(0.5, target.Dimension)],
            new(600, acceptance, maxDepth),
            new SeededRandom(11)
        );
        return Sample(sampler, count);
    }

    private sealed class GibbsSweep(KnownTarget target, Action<double[], SeededRandom> gibbs) : ISweep
    {
        private readonly double[] _gradient = new double[target.Dimension];
        private SeededRandom _random;

        public Slope Before { get; } = new(target.DenseDimension);

        public Slope After { get; } = new(target.DenseDimension);

        public void Refresh(SeededRandom random) => _random = random;

        public void Run(double[] position, bool move)
        {
            Set(Before, position);
            if (move)
                gibbs?.Invoke(position, _random);
            Set(After, position);
        }

        public void Learn(double rate) { }

        public void EndWindow() { }

        public void SaveOrRestore(StateFile file) { }

        private void Set(Slope slope, double[] position)
        {
            slope.LogDensity = target.Evaluate(position, _gradient);
            _gradient.AsSpan(0, target.DenseDimension).CopyTo(slope.Gradient);
        }
    }
}
