using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Notices a cohort that had to be event-free long after the origin to be enrolled, in a model that has no entry.</summary>
internal static class LateEntry
{
    private const int FewestSubjects = 10;

    /// <summary>Of events before the first visit, the expected number at which finding none is a surprise.</summary>
    private const double Telling = 4;

    public static void Warn(Cohort cohort, TextColumn eventTimes, Findings findings)
    {
        var data = cohort.Spec.Data;
        // Start–stop rows show the entries themselves, and have their own warning.
        if (data.Entry is not null || cohort.Spec.Layout.StartStop)
            return;
        var column =
            NameHints.FindEntry(eventTimes.Table) is { } name && name != data.OriginColumn ? name : null;
        var isAge = data.OriginColumn is { } origin
            ? NameHints.IsAge(origin)
            : NameHints.IsAge(data.EventTime)
                || (cohort.Spec.Markers.Count > 0 && NameHints.IsAge(data.Time));
        var evidence =
            cohort.Spec.Markers.Count > 0 ? FirstVisits(cohort, isAge, hasEntry: column is not null)
            : isAge && column is not null
                ? $"The clock seems to be age, and the file has {Spelling.Quote(column)}"
            : null;
        if (evidence is not null)
            findings.Warnings.Add(
                $"{evidence}, but all count as at risk from the origin. If only those still event-free could enrol, the event will seem too late: "
                    + (
                        column is null
                            ? "name the time of enrolment with --entry."
                            : $"if {Spelling.Quote(column)} has the time of enrolment, add --entry {ColumnArgument.ForShell(column)}."
                    )
            );
    }

    /// <summary>Where follow-up does start at the origin, some events come before the subject's first visit. Enrolment rules them out.</summary>
    private static string? FirstVisits(Cohort cohort, bool isAge, bool hasEntry)
    {
        double[] firsts =
        [
            .. cohort.Subjects.Where(s => s.Visits.Length > 0).Select(s => s.Visits[0].Time).Order(),
        ];
        if (firsts.Length < FewestSubjects)
            return null;
        var (typical, upper) = (firsts[firsts.Length / 2], firsts[firsts.Length * 3 / 4]);
        var span = cohort
            .Subjects.Select(subject => subject.Time)
            .Order()
            .ElementAt(cohort.Subjects.Count / 2);
        var events = cohort.Subjects.Where(subject => subject.HadEvent).ToList();
        var early = events.Count(subject =>
            subject.Time < (subject.Visits is [var first, ..] ? first.Time : typical)
        );
        // Were the two times unrelated, each event would precede the share of first visits that are later than it.
        var expected = events.Sum(subject => 1 - (double)CountUpTo(firsts, subject.Time) / firsts.Length);
        // Where few are expected, their absence says little, and something else must speak of enrolment.
        var isLate = isAge
            ? upper > 0.1 * span && (expected >= Telling || hasEntry || firsts[0] > 0.1 * span)
            : typical > (expected >= Telling || hasEntry ? 0.25 : 0.5) * span;
        var origin = cohort.Spec.Data.Origin;
        return isLate && early <= expected / 4
            ? $"Subjects are first seen at {origin + firsts[0]:G6} to {origin + firsts[^1]:G6}, mostly well after the origin ({origin:G6}), and {(early == 0 ? "none" : "hardly any")} had the event by then"
            : null;
    }

    private static int CountUpTo(double[] sorted, double time) =>
        ~Array.BinarySearch(sorted, time, Comparer<double>.Create((item, sought) => item <= sought ? -1 : 1));
}
