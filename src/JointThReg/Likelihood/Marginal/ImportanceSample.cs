using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Marginal;

/// <summary>Points of one subject from a <see cref="Proposal"/>, in mirrored pairs, with their importance weights.</summary>
internal sealed class ImportanceSample(SubjectKernel kernel, Proposal proposal, SeededRandom random)
{
    private const int MostRounds = 6;

    private readonly List<double> _points = [];
    private readonly List<double> _logDensities = [];
    private readonly List<double> _logProposals = [];
    private readonly List<double> _logWeights = [];

    public int Count => _logWeights.Count;

    public Proposal Proposal => proposal;

    public IReadOnlyList<double> LogWeights => _logWeights;

    public LatentPoints Points => new([.. _points], [.. _logDensities], [.. _logProposals]);

    /// <summary>An empty sample whose proposal has been moved, round by round, to the moments of the subject's posterior.</summary>
    public static ImportanceSample Adapted(SubjectKernel kernel, SeededRandom random)
    {
        var proposal = new Proposal(kernel.Guess);
        for (int round = 0, settled = 0; round < MostRounds && settled < 2; round++)
        {
            var trial = new ImportanceSample(kernel, proposal, random);
            trial.Add(Math.Clamp(12 * proposal.Dimension * proposal.Dimension, 512, 3072));

            // While a few points have all the weight, a power of the weights takes a part of the step.
            var (power, weights) = (1.0, trial.Weights(out _));
            while (EffectiveSize(weights) < trial.Count / 10.0 && power > 1e-9)
                weights = trial.Weights(out _, power *= 0.7);
            settled +=
                power < 1 ? 0
                : EffectiveSize(weights) > 0.5 * trial.Count ? 2
                : 1;
            proposal = proposal.Matching(CollectionsMarshal.AsSpan(trial._points), weights);
        }
        return new(kernel, proposal, random);
    }

    public static double EffectiveSize(double[] weights) =>
        1 / TensorPrimitives.SumOfSquares<double>(weights);

    /// <summary>The posterior by systematic resampling, and the integral as the mean weight.</summary>
    public LatentSample Resample()
    {
        var (weights, size, count) = (Weights(out var logMean), proposal.Dimension, Count);
        var posterior = new LatentPoints(new double[count * size], new double[count], new double[count]);
        var (offset, reached, at) = (random.NextDouble(), weights[0], 0);
        for (var i = 0; i < count; i++)
        {
            while (reached < (i + offset) / count && at < weights.Length - 1)
                reached += weights[++at];
            _points.CopyTo(at * size, posterior.Values, i * size, size);
            (posterior.LogDensities[i], posterior.LogProposals[i]) = (_logDensities[at], _logProposals[at]);
        }
        var variance = 0.0;
        for (var i = 0; i < weights.Length; i += 2)
            variance += Math.Pow(weights[i] + weights[i + 1] - 2.0 / weights.Length, 2);
        return new(posterior, Points, logMean, variance, EffectiveSize(weights));
    }

    /// <summary>Adds at least this many points.</summary>
    public void Add(int count)
    {
        var (batch, size, total) = (kernel.NewBatch(), proposal.Dimension, Count + count);
        var (pair, logProposal) = (new double[2 * size], new double[Lanes.Width / 2]);
        _points.EnsureCapacity((total + Lanes.Width) * size);
        while (Count < total)
        {
            for (var i = 0; i < logProposal.Length; i++)
            {
                logProposal[i] = proposal.DrawPair(random, pair);
                _points.AddRange(pair);
                kernel.Place(pair.AsSpan(0, size), batch, 2 * i);
                kernel.Place(pair.AsSpan(size), batch, 2 * i + 1);
            }
            var log = kernel.LogDensity(batch);
            for (var lane = 0; lane < Lanes.Width; lane++)
            {
                _logDensities.Add(log[lane]);
                _logProposals.Add(logProposal[lane / 2]);
                _logWeights.Add(log[lane] - logProposal[lane / 2]);
            }
        }
    }

    /// <summary>The weights to a power, scaled to sum to 1.</summary>
    /// <param name="logMean">The log of their mean before that scaling: at power 1, of the integral.</param>
    public double[] Weights(out double logMean, double power = 1)
    {
        var logs = CollectionsMarshal.AsSpan(_logWeights);
        var weights = new double[Count];
        var largest = TensorPrimitives.Max<double>(logs);
        if (!double.IsFinite(largest))
            throw TooFar(kernel.Id);
        TensorPrimitives.Subtract(logs, largest, weights);
        TensorPrimitives.Multiply<double>(weights, power, weights);
        // Below this, Exp does a whole vector by another formula, and the array's address decides which values share one.
        TensorPrimitives.Max<double>(weights, -700, weights);
        TensorPrimitives.Exp<double>(weights, weights);
        var sum = TensorPrimitives.Sum<double>(weights);
        TensorPrimitives.Divide<double>(weights, sum, weights);
        logMean = power * largest + Math.Log(sum / Count);
        return weights;
    }

    public static InputException TooFar(string id) =>
        new(
            $"Subject {Spelling.Quote(id)} is so far from the fitted population that its likelihood cannot be computed.",
            "Check its values, their units and its times, and that the fit converged."
        );
}
