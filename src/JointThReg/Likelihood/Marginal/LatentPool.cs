using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using JointThReg.Data;
using JointThReg.Likelihood.Steps;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Marginal;

/// <summary>
/// One subject's integral at the centre of the population draws, and points from which to get it at any draw by
/// reweighting. One subject seldom tells the draws apart, so a few points a draw are mostly enough. Half of the points are
/// from its posterior at the centre, and half from the proposal: the posterior's own tails are too light for a draw at
/// which the subject's is wider, and the integral there would come out too low.
/// </summary>
internal sealed class LatentPool
{
    /// <summary>
    /// Weights more uneven than this mean that the posterior is not the proposal's shape: with many censored values it is a
    /// funnel. Importance sampling then misses its neck, and its own estimate of error does not show that.
    /// </summary>
    private const double LeastEfficiency = 0.25;

    private readonly SubjectKernel _kernel;
    private readonly Batch[] _batches;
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
                [new(_kernel.NewBatch(), 0, 1)],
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
    /// <param name="hits">Empty, or one for each batch and then each cause.</param>
    /// <returns>The log of the largest before that scaling.</returns>
    public double Weigh(KernelDraw draw, Span<Lanes> ratios, Span<HitState> hits = default)
    {
        _kernel.Use(draw.Inputs);
        for (var b = 0; b < ratios.Length; b++, _next = (_next + 1) % _batches.Length)
        {
            ratios[b] = _kernel.LogDensity(_batches[_next].Points) - _batches[_next].LogMixture;
            for (int c = 0, causes = hits.Length / ratios.Length; c < causes; c++)
                hits[b * causes + c] = _kernel.Steps.HitOf(c);
        }
        var largest = TensorPrimitives.Max<double>(MemoryMarshal.Cast<Lanes, double>(ratios));
        if (!double.IsFinite(largest))
            throw ImportanceSample.TooFar(_kernel.Id);
        foreach (ref var ratio in ratios)
            ratio = Lanes.Select(ratio > largest - 100, LaneMath.Exp(ratio - largest), 0);
        return largest;
    }

    /// <summary>Draws one point of the next batches by its weight, and leaves the kernel's steps there.</summary>
    /// <param name="ratios">Room for as many batches as to choose from.</param>
    public (BlockKernel Steps, int Lane) Pick(KernelDraw draw, Span<Lanes> ratios, SeededRandom random)
    {
        var first = _next;
        Weigh(draw, ratios);
        var weights = MemoryMarshal.Cast<Lanes, double>(ratios);
        var (left, at) = (random.NextDouble() * TensorPrimitives.Sum<double>(weights), 0);
        while (at < weights.Length - 1 && (left -= weights[at]) >= 0)
            at++;
        _kernel.LogDensity(_batches[(first + at / Lanes.Width) % _batches.Length].Points);
        return (_kernel.Steps, at % Lanes.Width);
    }

    /// <summary>The log integral at a draw, and what one point would add to <see cref="Variance"/> there.</summary>
    /// <param name="ratios">Room for as many batches as to use.</param>
    public (double Log, double Spread) IntegralAt(KernelDraw draw, Span<Lanes> ratios)
    {
        // Dividing by the same points' ratios at the centre takes out the noise that the two have in common.
        var (first, count) = (_next, ratios.Length * Lanes.Width);
        var largest = Weigh(draw, ratios);
        Lanes sum = 0,
            central = 0,
            squares = 0;
        for (var b = 0; b < ratios.Length; b++)
            (sum, central) = (sum + ratios[b], central + AtCentre(b));
        var (total, centralTotal) = (sum.Sum(), central.Sum());
        for (var b = 0; b < ratios.Length; b++)
        {
            var gap = ratios[b] * (1 / total) - AtCentre(b) * (1 / centralTotal);
            squares += gap * gap;
        }
        return (
            LogIntegral + draw.LogConstant + largest + Math.Log(total / centralTotal),
            squares.Sum() * count * count / (count - 1)
        );

        Lanes AtCentre(int b) => _batches[(first + b) % _batches.Length].CentralRatio;
    }

    /// <summary>The log integral at a draw from new points of its own, and its Monte Carlo variance.</summary>
    public (double Log, double Variance) Afresh(KernelDraw draw, int size, SeededRandom random)
    {
        _kernel.Use(draw.Inputs);
        var sample = Sample(size, random);
        return (sample.LogIntegral + _kernel.LogConstant + draw.LogConstant, sample.Variance);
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
                return sample.Resample();
            wanted = (int)((double)size * sample.Count / effective);
        }
    }

    /// <summary>So that a point's copies and neighbours go to different draws.</summary>
    private Batch[] Shuffled(LatentSample sample, SeededRandom random)
    {
        LatentPoints[] halves = [sample.Posterior, sample.Proposed];
        var orders = Array.ConvertAll(halves, half => Permutation(half.Count, random));
        var pool = new Batch[2 * sample.Posterior.Count / Lanes.Width];
        var (mixture, ratios) = (new double[Lanes.Width], new double[Lanes.Width]);
        for (var b = 0; b < pool.Length; b++)
        {
            var points = _kernel.NewBatch();
            for (var lane = 0; lane < Lanes.Width; lane++)
            {
                var (half, index) = (halves[lane % 2], orders[lane % 2][(b * Lanes.Width + lane) / 2]);
                _kernel.Place(half[index], points, lane);
                var (own, other) = (half.LogDensities[index], half.LogProposals[index] + sample.LogIntegral);
                mixture[lane] = Math.Max(own, other) + Math.Log(0.5 + 0.5 * Math.Exp(-Math.Abs(own - other)));
                ratios[lane] = Math.Exp(own - mixture[lane]);
            }
            pool[b] = new(points, Loaded(mixture), Loaded(ratios));
        }
        return pool;

        static Lanes Loaded(double[] numbers) => MemoryMarshal.Cast<double, Lanes>(numbers)[0];
    }

    private static int[] Permutation(int count, SeededRandom random)
    {
        var order = new int[count];
        for (var i = 0; i < count; i++)
        {
            var other = random.Next(i + 1);
            (order[i], order[other]) = (order[other], i);
        }
        return order;
    }

    /// <summary>A point in each lane.</summary>
    /// <param name="LogMixture">The density that they are from, scaled to the integral at the centre.</param>
    /// <param name="CentralRatio">The kernel's density at the centre over that one.</param>
    private readonly record struct Batch(double[] Points, Lanes LogMixture, Lanes CentralRatio);
}
