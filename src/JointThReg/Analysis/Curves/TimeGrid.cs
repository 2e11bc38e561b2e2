using JointThReg.Data;
using JointThReg.Draws;

namespace JointThReg.Analysis.Curves;

/// <summary>The times at which a fit's curves are reported.</summary>
internal static class TimeGrid
{
    private const int MaxSteps = 150;

    /// <summary>Round steps on the user's clock, from the origin to the end of follow-up.</summary>
    public static double[] Of(Cohort cohort)
    {
        double[] times = [.. cohort.Subjects.Select(subject => subject.Time).Where(time => time > 0).Order()];
        // A few very late times must not coarsen the grid where the events are.
        var end = Math.Min(times[^1], 2 * Quantile.OfSorted(times, 0.95));
        var power = Math.Pow(10, Math.Floor(Math.Log10(end / MaxSteps)));
        var step =
            power
            * ((double[])[1, 2, 2.5, 5, 10]).First(multiple => multiple * power * MaxSteps >= 0.999 * end);
        var origin = cohort.Spec.Data.Origin;
        return
        [
            origin,
            .. Enumerable.Range(1, (int)Math.Ceiling(end / step)).Select(i => UserClock.At(origin, i * step)),
        ];
    }
}
