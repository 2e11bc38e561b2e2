using JointThReg.Common;
using JointThReg.Input;
using JointThReg.Model.Marginal;
using JointThReg.Model.Numerics;
using JointThReg.Specification;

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

    /// <summary>The sum of <see cref="Noise"/> over a cohort at which to aim.</summary>
    private const double CohortNoise = 0.25;

    public static SubjectLikelihood Of(FittedModel model, Subject subject, int effort, SeededRandom random)
    {
        var pool = new LatentPool(model, subject, PoolSize * effort, random);
        var (draws, ratios) = (model.Draws, new Lanes[FewestPoints / Lanes.Width]);

        // A trial on a few draws sets the number of points, so that the effort goes to the subjects who need it.
        var trial = Enumerable
            .Range(0, TrialDraws)
            .Average(s => At(draws[s * draws.Length / TrialDraws]).Noise);
        var points = Math.Clamp(
            FewestPoints * trial * model.Cohort.Subjects.Count / CohortNoise,
            FewestPoints,
            MostPoints
        );
        ratios = new Lanes[(int)Math.Ceiling(points * effort / Lanes.Width)];
        var (results, jacobian) = (Array.ConvertAll(draws, At), LogJacobian(model.Cohort.Spec, subject));
        return new(
            Array.ConvertAll(results, result => result.Log + jacobian),
            pool.Variance,
            results.Average(result => result.Noise)
        );

        (double Log, double Noise) At(KernelDraw draw)
        {
            var (logScale, count) = (pool.Weigh(draw, ratios), ratios.Length * Lanes.Width);
            Lanes sum = 0,
                squares = 0;
            foreach (var ratio in ratios)
                (sum, squares) = (sum + ratio, squares + ratio * ratio);
            var mean = sum.Sum() / count;
            return (
                logScale + Math.Log(mean),
                Math.Max(squares.Sum() / (count * mean * mean) - 1, 0) / (count - 1)
            );
        }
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
        var atEntry = subject with { Time = subject.Entry, HasEvent = false, Lower = null };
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
    private static double LogJacobian(ModelSpec spec, Subject subject) =>
        subject
            .Visits.SelectMany(visit => visit.Markers.Index())
            .Where(marker => marker.Item.Kind == MeasurementKind.Observed)
            .Select(marker => spec.Markers[marker.Index].Transform.LogSlope(marker.Item.Value))
            .Where(double.IsFinite)
            .Sum();
}
