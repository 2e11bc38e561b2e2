using MathNet.Numerics.Statistics;

namespace JointThReg.Data;

internal static class VisitGaps
{
    /// <summary>The median time from a subject's visit to its next one at a later time; null if no subject has two such.</summary>
    public static double? MedianGap(this Cohort cohort) =>
        cohort
            .Subjects.SelectMany(subject =>
                subject.Visits.Zip(subject.Visits.Skip(1), (one, next) => next.Time - one.Time)
            )
            .Where(gap => gap > 0)
            .ToArray()
            is [_, ..] gaps
            ? ArrayStatistics.MedianInplace(gaps)
            : null;
}
