using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>
/// What the model expects of Kaplan–Meier under delayed entry, which is not the population curve: it starts at the first
/// entry, and at each time it has the hazard of those then at risk, whose covariates entry has selected.
/// </summary>
internal static class ExpectedKaplanMeier
{
    private const int Subjects = 2000;

    /// <param name="times">From the origin, in rising order.</param>
    public static double[] Of(Cohort cohort, Population[] draws, double[] times)
    {
        var stride = (cohort.Subjects.Count + Subjects - 1) / Subjects;
        var used = cohort
            .Subjects.OrderBy(subject => subject.Entry)
            .Where((_, i) => i % stride == 0)
            .ToList();

        // In the step up to each time: the expected events, and the expected time at risk.
        var (events, exposure) = (new double[times.Length], new double[times.Length]);
        foreach (var subject in used)
        {
            var curve = Survival(subject, draws, [.. times, subject.Entry]);
            var (from, alive) = (subject.Entry, 1.0);
            for (var k = 0; k < times.Length && curve[^1] > 1e-12; k++)
                if (times[k] > from)
                {
                    var next = curve[k] / curve[^1];
                    events[k] += alive - next;
                    exposure[k] += (times[k] - from) * (alive + next) / 2;
                    (from, alive) = (times[k], next);
                }
        }

        var (expected, reached, hazard) = (new double[times.Length], used[0].Entry, 0.0);
        for (var k = 0; k < times.Length; k++)
        {
            hazard += exposure[k] > 0 ? (times[k] - reached) * events[k] / exposure[k] : 0;
            (expected[k], reached) = (Math.Exp(-hazard), Math.Max(reached, times[k]));
        }
        return expected;
    }

    private static double[] Survival(Subject subject, Population[] draws, double[] times)
    {
        var sum = new SurvivalSum(times);
        foreach (var draw in draws)
            new LatentDistribution(draw).Given(subject.Covariates).AddTo(sum, 1.0 / draws.Length);
        return sum.Take();
    }
}
