using JointThReg.Data;
using JointThReg.Likelihood.Marginal;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.Statistics;

namespace JointThReg.Analysis.Comparison;

/// <summary>One subject's log likelihood at each population draw, in the file's units, with its latent values integrated out.</summary>
/// <param name="Variance">Of the Monte Carlo error that all draws share.</param>
/// <param name="Noise">The mean variance of each draw's own error. It lowers LOO and WAIC by about as much.</param>
internal sealed record SubjectLikelihood(double[] Logs, double Variance, double Noise)
{
    private const int PoolSize = 8192;
    private const int FewestPoints = 32;
    private const int MostPoints = 512;
    private const int TrialDraws = 48;
    private const int TrialPoints = 64;

    /// <summary>The sum of <see cref="Noise"/> over a cohort at which to aim.</summary>
    private const double CohortNoise = 0.25;

    /// <summary>
    /// Bounds on the ratios' variance over their squared mean. Beyond the first, a draw gets the most points. Beyond the
    /// second, the subject's posterior has moved clear of the pool, and the integral is taken afresh: it would come out far
    /// too low, and it is the lowest likelihoods that LOO weighs most.
    /// </summary>
    private const double Uneven = 0.25,
        Apart = 4;

    public static SubjectLikelihood Of(FittedModel model, Subject subject, int effort, SeededRandom random)
    {
        var (pool, draws) = (new LatentPool(model, subject, PoolSize * effort, random), model.Draws);
        var most = new Lanes[MostPoints * effort / Lanes.Width];

        // A trial on a few draws sets the number of points, so that the effort goes to the subjects who need it.
        var trials = Enumerable.Range(0, TrialDraws).Select(s => s * draws.Length / TrialDraws).ToList();
        var spread = trials.Average(s =>
            pool.IntegralAt(draws[s], most.AsSpan(0, TrialPoints / Lanes.Width)).Spread
        );
        var points = Math.Clamp(spread * model.Cohort.Subjects.Count / CohortNoise, FewestPoints, MostPoints);
        var usual = (int)Math.Ceiling(points * effort / Lanes.Width);
        var results = Array.ConvertAll(draws, Reweighted);
        var (shift, variance, noise) = (0.0, pool.Variance, results.Average(result => result.Noise));

        // Uneven ratios can miss a tail without showing it. Fresh integrals at the trial's draws measure what they lose.
        if (spread > Uneven)
        {
            var gaps = trials.ConvertAll(s => Afresh(draws[s]).Log - results[s].Log);
            shift = gaps.Mean();
            (variance, noise) = (gaps.Variance() / gaps.Count, Math.Max(noise, gaps.Variance() / 2));
        }
        shift += LogJacobian(model.Cohort.Spec, subject);
        return new(Array.ConvertAll(results, result => result.Log + shift), variance, noise);

        (double Log, double Noise) Reweighted(KernelDraw draw)
        {
            var (batches, found) = (usual, pool.IntegralAt(draw, most.AsSpan(0, usual)));
            if (found.Spread > Uneven && usual < most.Length)
                (batches, found) = (most.Length, pool.IntegralAt(draw, most));
            return found.Spread <= Apart / effort
                ? (found.Log, found.Spread / (batches * Lanes.Width))
                : Afresh(draw);
        }

        (double Log, double Noise) Afresh(KernelDraw draw) => pool.Afresh(draw, MostPoints * effort, random);
    }

    /// <summary>That of the subject's outcome alone, given its markers and its being event-free at entry.</summary>
    /// <param name="joint">Of its markers and outcome together.</param>
    public static SubjectLikelihood OfEvent(
        FittedModel model,
        Subject subject,
        SubjectLikelihood joint,
        int effort,
        SeededRandom random
    )
    {
        var atEntry = subject with { Time = subject.Entry, HadEvent = false, Lower = null, Cause = 0 };
        if (atEntry == subject)
            return new(new double[joint.Logs.Length], 0, 0);
        var markers = Of(model, atEntry, effort, random);
        return new(
            [.. joint.Logs.Zip(markers.Logs, (both, part) => both - part)],
            joint.Variance + markers.Variance,
            joint.Noise + markers.Noise
        );
    }

    /// <summary>A 0 under a square root has no finite term; <see cref="SameData"/> lets only fits that share it be compared.</summary>
    public static double LogJacobian(ModelSpec spec, Subject subject) =>
        subject
            .Visits.SelectMany(visit => visit.Markers.Index())
            .Where(marker => marker.Item.Kind == MeasurementKind.Observed)
            .Select(marker => spec.Markers[marker.Index].Transform.LogSlope(marker.Item.Value))
            .Where(double.IsFinite)
            .Sum();
}
