using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace JointThReg.Model.Event;

/// <summary>The time of one subject's first event: each cause's process, on the clock that the subject's path gives it.</summary>
/// <param name="Hits">By cause, in running time. With several, each drift is known.</param>
internal readonly record struct EventTime(Population Draw, FirstHit[] Hits, Stretch[] Path)
{
    /// <summary>An event this many times later than is typical counts as never coming.</summary>
    private const double Never = 1e12;

    /// <summary>The log of the chance of no event of any cause.</summary>
    public double LogSurvival(double time)
    {
        var sum = 0.0;
        for (var c = 0; c < Hits.Length; c++)
            sum += LogSurvival(time, c);
        return sum;
    }

    /// <summary>Minus the cause's own cumulative hazard.</summary>
    public double LogSurvival(double time, int cause) =>
        Hits[cause].LogSurvival(Draw.Causes[cause].RunningTime(Path, time));

    /// <inheritdoc cref="FirstHit.Median"/>
    public double Median() => TimeAt(-Constants.Ln2);

    /// <inheritdoc cref="FirstHit.TimeAt"/>
    public double TimeAt(double logSurvival)
    {
        if (Hits is [var only])
            return Draw.Causes[0].RealTime(Path, only.TimeAt(logSurvival));
        if (Hits.Sum(hit => hit.LogCure()) >= logSurvival)
            return double.PositiveInfinity;
        var (self, typical) = (
            this,
            Hits.Min(hit => hit.Start * hit.Start / (1 + hit.Start * Math.Abs(hit.Drift)))
        );
        var (low, high) = (Math.Log(typical / Never), Math.Log(typical * Never));
        return Brent.TryFindRoot(Excess, low, high, 1e-9, 300, out var root)
            ? Math.Exp(root)
            : double.PositiveInfinity;

        // Far beyond the event S cancels to nothing, and its log is then not a number.
        double Excess(double logTime) =>
            (Math.Exp(self.LogSurvival(Math.Exp(logTime))) is > 0 and var chance ? chance : 0)
            - Math.Exp(logSurvival);
    }

    /// <summary>The first event, given that none came by a time; its time is infinite if none ever does.</summary>
    public (double Time, int Cause) DrawAfter(double time, SeededRandom random)
    {
        var first = (Time: double.PositiveInfinity, Cause: 0);
        foreach (var (c, process) in Draw.Causes.Index())
            if (
                process.RealTime(Path, Hits[c].DrawTimeAfter(process.RunningTime(Path, time), random))
                    is var own
                && own < first.Time
            )
                first = (Math.Max(own, time), c);
        return first;
    }
}
