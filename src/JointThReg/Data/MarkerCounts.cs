using JointThReg.Data.Checks;

namespace JointThReg.Data;

/// <summary>One marker's measurements by kind; the four kinds add up to the cohort's visits.</summary>
/// <param name="SubjectsOnOwnLine">See <see cref="ExactLine"/>.</param>
internal sealed record MarkerCounts(
    string Name,
    int Observed,
    int BelowLimit,
    int AboveLimit,
    int Missing,
    int SubjectsOnOwnLine
)
{
    public static MarkerCounts Of(Cohort cohort, int q)
    {
        var kinds = cohort
            .Subjects.SelectMany(subject => subject.Visits)
            .CountBy(visit => visit.Markers[q].Kind)
            .ToDictionary();
        return new MarkerCounts(
            cohort.Spec.Markers[q].Column,
            kinds.GetValueOrDefault(MeasurementKind.Observed),
            kinds.GetValueOrDefault(MeasurementKind.BelowLimit),
            kinds.GetValueOrDefault(MeasurementKind.AboveLimit),
            kinds.GetValueOrDefault(MeasurementKind.Missing),
            cohort.Subjects.Count(subject => ExactLine.Holds(subject, q))
        );
    }
}
