using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>When a subject is seen, in times from the origin.</summary>
/// <param name="Count">The fewest and most visits; each number between is as likely.</param>
/// <param name="Window">Where the visits fall or, on a schedule, where its first one does.</param>
/// <param name="Schedule">The planned visits, of which a subject keeps some; null for visits at random times.</param>
/// <param name="AfterEvent">Whether visits go on after the subject's event or censoring time.</param>
internal sealed record VisitScheme(
    (int Fewest, int Most) Count,
    (double Low, double High) Window,
    (int Planned, double Interval)? Schedule,
    bool AfterEvent
)
{
    public const int MaxVisits = 1000;

    /// <summary>False ends visits at the time at which the subject is censored, or would have been without the event.</summary>
    public bool AfterCensoring { get; init; } = true;

    /// <summary>How far to either side of its planned time a visit may fall, but for the schedule's first.</summary>
    public double Jitter { get; init; }

    public static VisitScheme Read(DesignTable table)
    {
        var (afterEvent, afterCensoring) = (table.Flag("after_event") ?? true, table.Flag("after_censoring"));
        return afterCensoring is true && !afterEvent
            ? throw table.Fault(
                "after_censoring",
                "is true, but 'after_event' ends visits there too",
                "Remove either."
            )
            : ReadTimes(table, afterEvent) with
            {
                AfterCensoring = afterCensoring ?? true,
            };
    }

    private static VisitScheme ReadTimes(DesignTable table, bool afterEvent)
    {
        if (table.Choice("scheme", "random", "regular") == "random")
        {
            table.Only("scheme", "count", "range", "after_event", "after_censoring");
            var range = table.Range("range", NumberRule.Any);
            return range.Low < range.High
                ? new(ReadCount(table, MaxVisits), range, null, afterEvent)
                : throw table.Fault("range", "has no width", "Give two different times.");
        }

        table.Only(
            "scheme",
            "planned",
            "interval",
            "first",
            "count",
            "jitter",
            "after_event",
            "after_censoring"
        );
        var planned = (int)table.Number("planned", new Whole(1, MaxVisits));
        var interval = table.Number("interval", NumberRule.Positive);
        var keepsOrder = new NumberRule("a number from 0 to half of 'interval'")
        {
            Least = 0,
            Most = interval / 2,
        };
        return new(
            table.Has("count") ? ReadCount(table, planned) : (planned, planned),
            table.Has("first") ? table.Range("first", NumberRule.Any) : (0, 0),
            (planned, interval),
            afterEvent
        )
        {
            Jitter = table.Optional("jitter", keepsOrder) ?? 0,
        };
    }

    /// <summary>One subject's visit times, ascending.</summary>
    public double[] Draw(SeededRandom random)
    {
        var times = new double[random.Next(Count.Fewest, Count.Most + 1)];
        if (Schedule is var (planned, interval))
        {
            // Selection sampling (Knuth's Algorithm S): every subset of this size is as likely.
            var first = InWindow(random);
            for (int slot = 0, kept = 0; kept < times.Length; slot++)
                if (random.Next(planned - slot) < times.Length - kept)
                    times[kept++] =
                        first
                        + slot * interval
                        + (slot > 0 && Jitter > 0 ? Jitter * (2 * random.NextDouble() - 1) : 0);
            return times;
        }

        for (var j = 0; j < times.Length; j++)
            times[j] = InWindow(random);
        Array.Sort(times);
        return times;
    }

    private double InWindow(SeededRandom random) =>
        Window.Low + (Window.High - Window.Low) * random.NextDouble();

    private static (int, int) ReadCount(DesignTable table, int most) =>
        table.Range("count", new Whole(0, most)) is (var low, > 0 and var high)
            ? ((int)low, (int)high)
            : throw table.Fault("count", "allows no visit", "Raise the highest number.");
}
