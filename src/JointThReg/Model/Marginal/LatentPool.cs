using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using JointThReg.Common;
using JointThReg.Input;
using JointThReg.Model.Collapsed;
using JointThReg.Model.Numerics;

namespace JointThReg.Model.Marginal;

/// <summary>
/// Equally weighted points from one subject's posterior at the centre of the population draws, and the integral there.
/// The integral at any draw is that one times the mean, over the points, of the ratio of the two densities. One subject
/// hardly tells the draws apart, so the ratios are near 1 and a few points a draw are enough.
/// </summary>
internal sealed class LatentPool
{
    /// <summary>
    /// Weights more uneven than this mean that the posterior is not the proposal's shape: with many censored values it is a
    /// funnel. Importance sampling then misses its neck, and its own estimate of error does not show that.
    /// </summary>
    private const double LeastEfficiency = 0.25;

    private readonly SubjectKernel _kernel;
    private readonly (double[] Points, Lanes LogDensity)[] _batches;
    private int _next;

    /// <param name="size">The effective number of points to aim at.</param>
    public LatentPool(FittedModel model, Subject subject, int size, SeededRandom random)
    {
        _kernel = new(model, subject);
        _kernel.Use(model.Centre);
        if (_kernel.Guess.Length == 0)
        {
            // With no latent value there is nothing to integrate, and no error.
            (_batches, LogIntegral, EffectiveSize) = (
                [(_kernel.NewBatch(), 0)],
                _kernel.LogConstant,
                double.PositiveInfinity
            );
            return;
        }

        var sample = Sample(size, random);
        (LogIntegral, Variance, EffectiveSize) = (
            sample.LogIntegral + _kernel.LogConstant,
            sample.Variance,
            sample.EffectiveSize
        );
        _batches = Shuffled(sample, random);
    }

    /// <summary>At the centre, in the units of <see cref="SubjectKernel.LogConstant"/>.</summary>
    public double LogIntegral { get; }

    /// <summary>The Monte Carlo variance of <see cref="LogIntegral"/>.</summary>
    public double Variance { get; }

    public double EffectiveSize { get; }

    /// <summary>Random numbers that depend on the subject's id, and not on who else is in the file.</summary>
    public static SeededRandom RandomFor(Subject subject, long seed) =>
        new(seed, [.. subject.Id.Select(c => (int)c)]);

    /// <summary>Fills <paramref name="ratios"/> for the pool's next batches, scaled so that the largest is 1.</summary>
    /// <param name="hits">Empty, or one for each batch.</param>
    /// <returns>The log of what turns the ratios' mean into the integral at the draw.</returns>
    public double Weigh(KernelDraw draw, Span<Lanes> ratios, Span<HitState> hits = default)
    {
        _kernel.Use(draw.Inputs);
        for (var b = 0; b < ratios.Length; b++, _next = (_next + 1) % _batches.Length)
        {
            ratios[b] = _kernel.LogDensity(_batches[_next].Points) - _batches[_next].LogDensity;
            if (!hits.IsEmpty)
                hits[b] = _kernel.Hit;
        }
        var largest = TensorPrimitives.Max<double>(MemoryMarshal.Cast<Lanes, double>(ratios));
        if (!double.IsFinite(largest))
            throw ImportanceSample.TooFar(_kernel.Id);
        foreach (ref var ratio in ratios)
            ratio = Lanes.Select(ratio > largest - 100, LaneMath.Exp(ratio - largest), 0);
        return LogIntegral + draw.LogConstant + largest;
    }

    private LatentSample Sample(int size, SeededRandom random)
    {
        var sample = ImportanceSample.Adapted(_kernel, random);
        for (var wanted = size / 2; ; )
        {
            sample.Add(wanted - sample.Count);
            var effective = ImportanceSample.EffectiveSize(sample.Weights(out _));
            if (effective < LeastEfficiency * sample.Count)
                return BridgeSample.Of(_kernel, sample, size, random);
            if (effective > 0.9 * size)
                return sample.Resample(2 * size);
            wanted = (int)((double)size * sample.Count / effective);
        }
    }

    /// <summary>So that a point's copies and neighbours go to different draws.</summary>
    private (double[], Lanes)[] Shuffled(LatentSample sample, SeededRandom random)
    {
        var (order, size) = (new int[sample.LogDensities.Length], _kernel.Guess.Length);
        for (var i = 0; i < order.Length; i++)
        {
            var other = random.Next(i + 1);
            (order[i], order[other]) = (order[other], i);
        }

        var (pool, logs) = (
            new (double[] Points, Lanes LogDensity)[order.Length / Lanes.Width],
            new double[Lanes.Width]
        );
        for (var b = 0; b < pool.Length; b++)
        {
            pool[b].Points = _kernel.NewBatch();
            for (var lane = 0; lane < logs.Length; lane++)
            {
                var index = order[b * logs.Length + lane];
                _kernel.Place(sample.Points.AsSpan(index * size, size), pool[b].Points, lane);
                logs[lane] = sample.LogDensities[index];
            }
            Lanes.Load(logs, ref pool[b].LogDensity);
        }
        return pool;
    }
}
