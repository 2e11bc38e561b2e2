using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Numerics;

namespace JointThReg.Likelihood;

/// <summary>What a block's subjects' events are, and when. The flags say which kinds of outcome some lane has.</summary>
/// <param name="AreAlike">Whether every lane has an event at a known time, or every lane was censored after some time at risk.</param>
internal readonly record struct Outcomes(
    LaneArray Cells,
    bool AnyEvent,
    bool AnyInterval,
    bool AnyCensored,
    bool AnyLate,
    bool AreAlike
)
{
    public const int Length = 10;

    /// <summary>1 for a subject, 0 for filling.</summary>
    public ref readonly Lanes Present => ref Cells[0];

    /// <summary>The event or censoring time, or an interval's middle; 1 where there is no time at risk.</summary>
    public ref readonly Lanes Time => ref Cells[1];

    /// <summary>1 where the event came, at a known time or in an interval.</summary>
    public ref readonly Lanes Event => ref Cells[2];

    /// <summary>1 where the subject was censored after some time at risk.</summary>
    public ref readonly Lanes Censored => ref Cells[3];

    /// <summary>Where an event's interval starts.</summary>
    public ref readonly Lanes Lower => ref Cells[4];

    /// <summary>Where it ends; 0 for every other outcome.</summary>
    public ref readonly Lanes Upper => ref Cells[5];

    /// <summary>The variance of a uniform time in the interval, over the square of its middle; 0 for every other outcome.</summary>
    public ref readonly Lanes Blur => ref Cells[6];

    /// <summary>1 where the subject entered after the origin.</summary>
    public ref readonly Lanes Late => ref Cells[7];

    /// <summary>The time of that entry; 1 where there is none.</summary>
    public ref readonly Lanes Entry => ref Cells[8];

    /// <summary>1 where the event came, and not after <see cref="JointModel.LatestUsualEvent"/>.</summary>
    public ref readonly Lanes UsualEvent => ref Cells[9];

    /// <summary>The same outcomes with other times, in other cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outcomes At(LaneArray cells, in Lanes time, in Lanes lower, in Lanes upper, in Lanes entry)
    {
        Cells.CopyTo(cells, Length);
        (cells[1], cells[4], cells[5], cells[8]) = (time, lower, upper, entry);
        return this with { Cells = cells };
    }

    public static Outcomes Of(
        IReadOnlyList<Subject> subjects,
        LaneArena arena,
        double latestUsual = double.PositiveInfinity
    )
    {
        var cells = arena.Take(Length);
        cells[1] = cells[8] = 1;
        foreach (var (lane, subject) in subjects.Index())
        {
            cells.At(0, lane) = 1;
            if (subject.Time > 0)
                (cells.At(1, lane), cells.At(subject.HadEvent ? 2 : 3, lane)) = (subject.Midpoint, 1);
            cells.At(9, lane) = subject.Midpoint > latestUsual ? 0 : cells.At(2, lane);
            if (subject.Lower is { } lower)
                (cells.At(4, lane), cells.At(5, lane), cells.At(6, lane)) = (
                    lower,
                    subject.Time,
                    Math.Pow((subject.Time - lower) / subject.Midpoint, 2) / 12
                );
            if (subject.Entry > 0)
                (cells.At(7, lane), cells.At(8, lane)) = (1, subject.Entry);
        }
        return new(
            cells,
            subjects.Any(subject => subject.HadEvent),
            subjects.Any(subject => subject.Lower is not null),
            subjects.Any(subject => !subject.HadEvent),
            subjects.Any(subject => subject.Entry > 0),
            subjects.Count(subject =>
                subject is { Time: > 0, Lower: null } && subject.HadEvent == subjects[0].HadEvent
            ) == Lanes.Width
        );
    }
}
