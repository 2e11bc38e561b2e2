using JointThReg.Data;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;

namespace JointThReg.Analysis.Checks;

/// <summary>
/// One cause's events by given times, against the number that its hazard gives over the time for which each subject was followed. This serves
/// where no event time can be replicated: after another cause, or on a path that is known only up to the event.
/// </summary>
internal static class FollowedEvents
{
    /// <param name="times">On the user's clock.</param>
    public static IEnumerable<ReplicatedCheck> Of(
        Cohort cohort,
        IReadOnlyList<JointDraw> draws,
        int cause,
        IReadOnlyList<double> times,
        SeededRandom random
    )
    {
        var repeats = (EventChecks.LeastReplicates + draws.Count - 1) / draws.Count;
        foreach (var time in times)
        {
            var counts = draws
                .Select(draw => Count(cohort.Subjects, draw, cause, time - cohort.Spec.Data.Origin))
                .SelectMany(own => Enumerable.Repeat(own, repeats))
                .ToList();
            var check = ReplicatedCheck.Of(
                CheckResult.EventsBy,
                time,
                [.. counts.Select(own => own.Seen)],
                [
                    .. counts.Select(own =>
                        own.Expected is > 0 and < 1e9 ? Poisson.Sample(random, own.Expected) : own.Expected
                    ),
                ]
            );
            yield return check with
            {
                Result = check.Result with { Cause = draws[0].Population.Shape.Causes[cause].Name },
            };
        }
    }

    private static (double Seen, double Expected) Count(
        IReadOnlyList<Subject> subjects,
        JointDraw draw,
        int cause,
        double time
    )
    {
        var (seen, expected) = (0, 0.0);
        foreach (var (i, subject) in subjects.Index())
        {
            var exit = draw.Exit(i, subject);
            seen += subject.HadEvent && subject.Cause == cause && exit <= time ? 1 : 0;
            if (subject.Entry < time)
                expected +=
                    draw.Hazard(i, subject, cause, Math.Min(exit, time))
                    - draw.Hazard(i, subject, cause, subject.Entry);
        }
        return (seen, expected);
    }
}
