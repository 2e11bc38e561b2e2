using System.Runtime.CompilerServices;
using JointThReg.Data;

namespace JointThReg.Analysis.Checks;

/// <summary>
/// Whether events come at the pace that each subject's own process sets. On the scale of its cumulative hazard,
/// −log S (the Cox–Snell residual), a subject has its event at rate 1. So in any range of that scale the events
/// are compared with the time at risk, and censored times need no imputing.
/// </summary>
internal static class HazardCheck
{
    /// <summary>Its bins are by the fitted probability of having had the event.</summary>
    public static BinnedCheck Of(Cohort cohort, IReadOnlyList<JointDraw> draws, int cause = 0)
    {
        var (subjects, middle) = (cohort.Subjects.ToArray(), draws[draws.Count / 2]);
        double[] residuals =
        [
            .. Enumerable
                .Range(0, subjects.Length)
                .Where(i => subjects[i].HadEvent && subjects[i].Cause == cause)
                .Select(i => Residual(middle, i, subjects[i], cause)),
        ];
        var cuts = EqualBins.Cuts(residuals);
        var counts = new BinnedEvents(new double[draws.Count][], new double[draws.Count][]);
        for (var d = 0; d < draws.Count; d++)
            Count(
                draws[d],
                subjects,
                cause,
                cuts,
                counts.Observed[d] = new double[cuts.Length + 1],
                counts.Expected[d] = new double[cuts.Length + 1]
            );
        return new(
            CheckResult.OfChiSquare(CheckResult.Hazard, "", counts.Deviances(), cuts.Length + 1) with
            {
                Cause = middle.Population.Shape.Causes[cause].Name,
            },
            counts.Bins(residuals, cuts, residual => 1 - Math.Exp(-residual))
        );
    }

    private static double Residual(JointDraw draw, int index, Subject subject, int cause) =>
        draw.Hazard(index, subject, cause, draw.Exit(index, subject));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(
        JointDraw draw,
        Subject[] subjects,
        int cause,
        double[] cuts,
        double[] events,
        double[] expected
    )
    {
        for (var i = 0; i < subjects.Length; i++)
        {
            var (residual, start) = (
                Residual(draw, i, subjects[i], cause),
                draw.Hazard(i, subjects[i], cause, subjects[i].Entry)
            );
            var bin = 0;
            for (; bin < cuts.Length && residual >= cuts[bin]; start = Math.Max(start, cuts[bin++]))
                expected[bin] += Math.Max(0, cuts[bin] - start);
            expected[bin] += residual - start;
            events[bin] += subjects[i].HadEvent && subjects[i].Cause == cause ? 1 : 0;
        }
    }
}
