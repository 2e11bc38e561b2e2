using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Draws;
using Pairs = (string Key, object? Value)[];

namespace JointThReg.Simulation;

/// <summary>The tables of a design file that observe subjects about as a pilot did.</summary>
internal static class PilotFollowUp
{
    /// <summary>The quantiles that stand for a distribution of times.</summary>
    private const int Points = 50;

    public static IEnumerable<(string Header, Pairs Pairs)> Tables(Cohort pilot)
    {
        var subjects = pilot.Subjects;
        if (subjects.Any(subject => subject.Entry > 0))
        {
            double[] entries = [.. subjects.Select(subject => subject.Entry).Order()];
            yield return ("[entry]", Listed(share => Quantile.OfSorted(entries, share)));
        }
        if (pilot.Spec.Markers.Count > 0)
            yield return (
                "[visits]",
                Visits([.. subjects.Where(subject => subject.Visits.Length > 0)], pilot.Spec.Sample.Lag ?? 0)
            );

        // Kaplan–Meier with the roles reversed. Whoever it leaves uncensored is followed for as long as anyone was.
        var followed = KaplanMeier.Of([
            .. from subject in subjects
            where subject.Time > subject.Entry
            select new Subject(subject.Id, subject.Time - subject.Entry, !subject.HadEvent, [], []),
        ]);
        yield return (
            "[censoring]",
            Listed(share =>
                followed
                    .Times.Where((_, i) => followed.Survival[i] <= 1 - share)
                    .DefaultIfEmpty(followed.Times[^1])
                    .First()
            )
        );
    }

    /// <summary>The median width of the events' intervals; null if most events are exact.</summary>
    public static double? AssessedEvery(Cohort pilot) =>
        Median(
            pilot
                .Subjects.Where(subject => subject.HadEvent)
                .Select(subject => subject.Time - subject.Lower ?? 0)
        )
            is > 0
                and var width
            ? width
            : null;

    private static double Median(IEnumerable<double> values) => Quantile.OfSorted([.. values.Order()], 0.5);

    private static Pairs Listed(Func<double, double> quantile) =>
        [
            ("distribution", "listed"),
            ("values", Enumerable.Range(0, Points).Select(k => quantile((k + 0.5) / Points))),
        ];

    /// <summary>A regular schedule that gives about as many visits as the pilot had.</summary>
    private static Pairs Visits(List<Subject> seen, double lag)
    {
        double[] firsts = [.. seen.Select(subject => subject.Visits[0].Time - subject.Entry).Order()];
        var goOn =
            2 * seen.Count(one => one.HadEvent && one.Visits[^1].Time > one.Time)
            > seen.Count(one => one.HadEvent);
        var longest = seen.Max(one => one.Visits[^1].Time - one.Visits[0].Time);

        // A schedule that the event cuts short ends, on average, half a gap before it.
        var gap = goOn
            ? seen.Sum(one => one.Visits[^1].Time - one.Visits[0].Time)
                / seen.Sum(one => one.Visits.Length - 1)
            : seen.Sum(one => Math.Clamp(one.Time - lag - one.Visits[0].Time, 0, longest))
                / seen.Sum(one => one.Visits.Length - 0.5);
        var planned =
            !(gap > 0) ? 1
            : goOn ? Math.Round(seen.Average(one => one.Visits.Length))
            : Math.Round(longest / gap + 0.5);
        return
        [
            ("scheme", "regular"),
            ("first", new[] { Quantile.OfSorted(firsts, 0.1), Quantile.OfSorted(firsts, 0.9) }),
            ("planned", (int)Math.Clamp(planned, 1, VisitScheme.MaxVisits)),
            ("interval", gap > 0 ? gap : 1),
            ("after_event", goOn),
        ];
    }
}
