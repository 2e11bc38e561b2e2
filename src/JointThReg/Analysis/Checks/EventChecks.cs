using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Model.Event;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace JointThReg.Analysis.Checks;

/// <summary>The paper's checks of the event: the median time and the number of events by given times.</summary>
internal static class EventChecks
{
    /// <summary>A large cohort stores few draws, so each then gives several replicates: 0.005 must be within reach.</summary>
    public const int LeastReplicates = 400;

    /// <summary>The quartiles of the observed event times, on the user's clock.</summary>
    public static double[] DefaultTimes(Cohort cohort)
    {
        double[] times =
        [
            .. cohort.Subjects.Where(subject => subject.HadEvent).Select(subject => subject.Midpoint),
        ];
        Array.Sort(times);
        double[] quartiles = times.Length == 0 ? [] : [0.25, 0.5, 0.75];
        return
        [
            .. quartiles
                .Select(share => UserClock.At(cohort.Spec.Data.Origin, Quantile.OfSorted(times, share)))
                .Distinct(),
        ];
    }

    /// <param name="times">On the user's clock.</param>
    public static IReadOnlyList<ReplicatedCheck> Of(
        Cohort cohort,
        IReadOnlyList<JointDraw> draws,
        IReadOnlyList<double> times,
        SeededRandom random
    )
    {
        var (origin, subjects) = (cohort.Spec.Data.Origin, cohort.Subjects.ToArray());
        double[] elapsed = [.. times.Select(time => time - origin)];
        var repeats = (LeastReplicates + draws.Count - 1) / draws.Count;
        var (completed, replicated, work) = (
            new List<double[]>(),
            new List<double[]>(),
            new double[subjects.Length]
        );
        foreach (var draw in draws)
        {
            Complete(draw, subjects, work);
            var statistics = Statistics(work, elapsed, origin);
            for (var r = 0; r < repeats; r++)
            {
                Replicate(draw, subjects, random, work);
                completed.Add(statistics);
                replicated.Add(Statistics(work, elapsed, origin));
            }
        }
        return
        [
            Check(CheckResult.MedianEventTime, double.NaN, times.Count),
            .. times.Select((time, k) => Check(CheckResult.EventsBy, time, k)),
        ];

        ReplicatedCheck Check(string name, double time, int k) =>
            ReplicatedCheck.Of(
                name,
                time,
                [.. completed.Select(row => row[k])],
                [.. replicated.Select(row => row[k])]
            );
    }

    /// <summary>Infinite if the event never comes. Given that it does, its time is inverse Gaussian.</summary>
    public static double DrawTime(FirstHit process, SeededRandom random)
    {
        var (start, drift, _) = process;
        var pull = start * Math.Abs(drift);
        // MathNet's sampler loses its digits as the drift goes to 0.
        if (!(pull is > 1e-3 and < 1e100))
            return process.TimeAt(Math.Log(random.NextDouble()));
        return drift > 0 && random.NextDouble() >= Math.Exp(-2 * pull)
            ? double.PositiveInfinity
            : InverseGaussian.Sample(random, start / Math.Abs(drift), start * start);
    }

    private static void Complete(JointDraw draw, Subject[] subjects, double[] times)
    {
        for (var i = 0; i < subjects.Length; i++)
            times[i] = draw.EventTime(i, subjects[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Replicate(JointDraw draw, Subject[] subjects, SeededRandom random, double[] times)
    {
        for (var i = 0; i < times.Length; i++)
            times[i] =
                subjects[i].Entry > 0
                    ? draw.Process(i, 0).DrawTimeAfter(subjects[i].Entry, random)
                    : DrawTime(draw.Process(i, 0), random);
    }

    /// <summary>The count by each of <paramref name="elapsed"/>, then the median. Shuffles <paramref name="times"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Statistics(double[] times, double[] elapsed, double origin)
    {
        var statistics = new double[elapsed.Length + 1];
        for (var k = 0; k < elapsed.Length; k++)
            foreach (var time in times)
                statistics[k] += time <= elapsed[k] ? 1 : 0;
        statistics[^1] = origin + ArrayStatistics.MedianInplace(times);
        return statistics;
    }
}
