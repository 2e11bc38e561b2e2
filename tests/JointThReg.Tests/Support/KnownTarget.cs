using JointThReg.Draws;
using JointThReg.Numerics;
using JointThReg.Sampling;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Support;

/// <summary>A density whose moments are known, for testing a sampler.</summary>
internal sealed record KnownTarget(
    int Dimension,
    int DenseDimension,
    Func<double[], double[], double> Function
) : ILogDensity
{
    public IReadOnlyList<Mirror> Mirrors { get; init; } = [];

    /// <summary>A fifth of the mass is near (−6, 0.5) and the rest near (6, 0), each with SD 0.5.</summary>
    public static KnownTarget Mirrored { get; } = new(2, 2, (x, gradient) =>
        {
            var (first, second) = x[0] < 0 ? (x[0] + 6, x[1] - 0.5) : (x[0] - 6, x[1]);
            (gradient[0], gradient[1]) = (-4 * first, -4 * second);
            return Math.Log(x[0] < 0 ? 0.2 : 0.8) - 2 * (first * first + second * second);
        }) { Mirrors = [Mirror.Negating(0)] };

    public static KnownTarget HalfNormal { get; } =
        new(1, 1, (x, gradient) => x[0] < 0 ? double.NaN : 0.5 * x[0] * (gradient[0] = -x[0]));

    public double Evaluate(double[] position, double[] gradient) => Function(position, gradient);

    public static (double[][] Draws, SamplerStats[] Stats) Sample(ISampler sampler, int count)
    {
        while (sampler.IsWarmingUp)
            sampler.Iterate();
        var kept = Enumerable
            .Range(0, count)
            .Select(_ => (Stats: sampler.Iterate(), Draw: sampler.Position.ToArray()))
            .ToArray();
        return ([.. kept.Select(row => row.Draw)], [.. kept.Select(row => row.Stats)]);
    }

    /// <summary>Within four standard errors from 50 batch means, which must themselves be small.</summary>
    public static void AssertMean(double expected, IEnumerable<double> values)
    {
        var all = values.ToArray();
        var (mean, sd) = all.Chunk(all.Length / 50).Select(batch => batch.Average()).MeanStandardDeviation();
        var error = sd / Math.Sqrt(50);
        Assert.Equal(expected, mean, 4 * error);
        Assert.True(error < 0.03 * all.StandardDeviation());
    }
}
