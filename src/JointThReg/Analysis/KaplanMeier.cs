using JointThReg.Input;

namespace JointThReg.Analysis;

/// <summary>The product-limit estimate. A subject censored at an event's time is still at risk of it.</summary>
/// <param name="Times">From the origin: each distinct event or censoring time.</param>
/// <param name="Survival">From each time until the next.</param>
internal sealed record KaplanMeier(IReadOnlyList<double> Times, IReadOnlyList<double> Survival)
{
    public static KaplanMeier Of(IReadOnlyList<Subject> subjects)
    {
        var (times, survival, current, atRisk) = (
            new List<double>(),
            new List<double>(),
            1.0,
            subjects.Count
        );
        var sorted = subjects.ToArray();
        Array.Sort(sorted, (a, b) => a.Time.CompareTo(b.Time));
        for (int i = 0, events = 0; i < sorted.Length; i++)
        {
            events += sorted[i].HasEvent ? 1 : 0;
            if (i + 1 < sorted.Length && sorted[i + 1].Time == sorted[i].Time)
                continue;
            current *= 1 - (double)events / atRisk;
            times.Add(sorted[i].Time);
            survival.Add(current);
            (events, atRisk) = (0, sorted.Length - i - 1);
        }
        return new(times, survival);
    }
}
