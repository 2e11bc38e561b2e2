using System.Text.Json.Serialization;
using JointThReg.Specification;

namespace JointThReg.Data;

/// <summary>What a cohort holds, and what of its files it does not.</summary>
/// <param name="VisitsAfterEvent">Visits later than their subject's observed event.</param>
/// <param name="VisitsAfterCensoring">Visits later than their subject's censoring time.</param>
internal sealed record CohortCounts(
    int Subjects,
    int Events,
    int Censored,
    int Visits,
    int SubjectsWithOneVisit,
    int SubjectsWithNoVisit,
    int VisitsAfterEvent,
    int VisitsAfterCensoring,
    int VisitsBeforeOrigin,
    int RowsWithoutMarkers,
    int EmptyRows,
    IReadOnlyList<MarkerCounts> Markers
)
{
    /// <summary>Null for a model without entry times.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? EnteredAfterOrigin { get; init; }

    /// <summary>Those of the events that lie in an interval; null for a model without lower times.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? EventsInIntervals { get; init; }

    /// <summary>Null for a model without competing causes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<CauseCount>? Causes { get; init; }

    public static CohortCounts Of(Cohort cohort)
    {
        var subjects = cohort.Subjects;
        var censored = subjects.Where(s => !s.HadEvent && cohort.ModelsEvent);
        return new CohortCounts(
            subjects.Count,
            subjects.Count(s => s.HadEvent),
            censored.Count(),
            subjects.Sum(s => s.Visits.Length),
            subjects.Count(s => s.Visits.Length == 1),
            subjects.Count(s => s.Visits.Length == 0),
            subjects.Where(s => s.HadEvent).Sum(LateVisits),
            censored.Sum(LateVisits),
            subjects.Sum(s => s.Visits.Count(visit => visit.Time < 0)),
            cohort.RowsWithoutMarkers,
            cohort.EmptyRows,
            [.. cohort.Spec.Markers.Select((_, q) => MarkerCounts.Of(cohort, q))]
        )
        {
            Causes = cohort.Spec.Data.Causes is []
                ? null
                :
                [
                    .. CauseSpec
                        .Of(cohort.Spec.Data)
                        .Select(
                            (cause, c) =>
                                new CauseCount(cause.Name, subjects.Count(s => s.HadEvent && s.Cause == c))
                        ),
                ],
            EnteredAfterOrigin = cohort.Spec.Data.Entry is null ? null : subjects.Count(s => s.Entry > 0),
            EventsInIntervals = cohort.Spec.Data.EventTimeLower is null
                ? null
                : subjects.Count(s => s.Lower is not null),
        };
    }

    private static int LateVisits(Subject subject) =>
        subject.Visits.Count(visit => visit.Time > subject.Time);

    public sealed record CauseCount(string Name, int Events)
    {
        public override string ToString() => $"{Events:N0} {Name}";
    }
}
