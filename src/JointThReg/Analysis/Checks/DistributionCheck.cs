using System.Runtime.CompilerServices;
using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Event;

namespace JointThReg.Analysis.Checks;

/// <summary>
/// Whether the completed event times follow the population curve. The other checks of the event take each subject's
/// own terms as given, and where the markers say little, those terms can bend to fit any times: two clusters, say.
/// </summary>
internal static class DistributionCheck
{
    /// <summary>Its bins are by time on the user's clock. Null if the events are too few to fill two, and with delayed entry,
    /// under which the cohort does not follow that curve.</summary>
    public static BinnedCheck? Of(Cohort cohort, PopulationDraws population, IReadOnlyList<JointDraw> draws)
    {
        var subjects = cohort.Subjects.ToArray();
        double[] times = [.. subjects.Where(subject => subject.HadEvent).Select(subject => subject.Midpoint)];
        var cuts = EqualBins.Cuts(times);
        if (cuts.Length == 0 || subjects.Any(subject => subject.Entry > 0))
            return null;
        var (shape, sum) = (draws[0].Population.Shape, new SurvivalSum(cuts));
        var (sample, curve) = shape.HasRichEvent
            ? (new CohortSample(subjects, shape, cuts), null)
            : ((CohortSample?)null, new PopulationCurve(cohort, population, cuts));
        var counts = new BinnedEvents(
            [.. draws.Select(draw => Count(draw, subjects, cuts))],
            [.. draws.Select(Expected)]
        );
        // The subjects' chances differ with their covariates, which only makes the counts vary less than this assumes.
        var result = CheckResult.OfChiSquare(CheckResult.Distribution, "", counts.Deviances(), cuts.Length);
        return new(result, counts.Bins(times, cuts, time => cohort.Spec.Data.Origin + time));

        double[] Expected(JointDraw draw, int number)
        {
            double[] survival =
            [
                1,
                .. curve?.At(draw.Population, sum)
                    ?? Standardisation.Complement(
                        sample!.Incidence(draw.Population, number, [], [], StatedPath.None)[0]
                    ),
                0,
            ];
            return
            [
                .. survival.Zip(survival.Skip(1), (before, after) =>
                    subjects.Length * Math.Max(0, before - after)
                ),
            ];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Count(JointDraw draw, Subject[] subjects, double[] cuts)
    {
        var counts = new double[cuts.Length + 1];
        for (var i = 0; i < subjects.Length; i++)
            counts[EqualBins.Find(cuts, draw.EventTime(i, subjects[i]))]++;
        return counts;
    }
}
