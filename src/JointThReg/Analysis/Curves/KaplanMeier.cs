using JointThReg.Data;

namespace JointThReg.Analysis.Curves;

/// <summary>The product-limit estimate. A subject censored at an event's time is still at risk of it, and one who enters
/// then is not yet. An event in an interval counts at its middle.</summary>
/// <param name="Times">From the origin: each distinct event or censoring time.</param>
/// <param name="Survival">From each time until the next.</param>
internal sealed record KaplanMeier(IReadOnlyList<double> Times, IReadOnlyList<double> Survival)
{
    public static KaplanMeier Of(IReadOnlyList<Subject> subjects)
    {
        var (times, survival, current, entered) = (new List<double>(), new List<double>(), 1.0, 0);
        Subject[] sorted =
        [
            .. subjects
                .Where(subject => subject.Entry == 0 || subject.Entry < subject.Time)
                .OrderBy(subject => subject.Midpoint),
        ];
        double[] entries = [.. sorted.Select(subject => subject.Entry).Order()];
        for (int i = 0, events = 0, gone = 0; i < sorted.Length; i++)
        {
            var time = sorted[i].Midpoint;
            events += sorted[i].HadEvent ? 1 : 0;
            if (i + 1 < sorted.Length && sorted[i + 1].Midpoint == time)
                continue;
            while (entered < entries.Length && (entries[entered] == 0 || entries[entered] < time))
                entered++;
            current *= 1 - (double)events / (entered - gone);
            times.Add(time);
            survival.Add(current);
            (events, gone) = (0, i + 1);
        }
        return new(times, survival);
    }

    /// <summary>The Aalen–Johansen estimate of one cause's cumulative incidence, at the same times: each fall is shared by the events then.</summary>
    public double[] Incidence(IEnumerable<Subject> subjects, int cause)
    {
        var events = subjects
            .Where(subject => subject.HadEvent)
            .ToLookup(subject => subject.Midpoint, subject => subject.Cause == cause ? 1 : 0);
        var total = 0.0;
        return
        [
            .. Times.Select(
                (time, i) =>
                    total +=
                        ((i == 0 ? 1 : Survival[i - 1]) - Survival[i])
                        * events[time].DefaultIfEmpty().Average()
            ),
        ];
    }
}
