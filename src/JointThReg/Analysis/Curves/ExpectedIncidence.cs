using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>
/// As <see cref="ExpectedKaplanMeier"/>, for any event: the estimate that the model's hazards give among those who were at risk, each on their own path.
/// A path is known only while its subject is at risk, so no curve of the whole population can follow it.
/// </summary>
internal static class ExpectedIncidence
{
    private const int Subjects = 1000;
    private const int Pairs = 16;

    /// <param name="times">From the origin, in rising order.</param>
    /// <returns>By cause and then time.</returns>
    public static double[][] Of(Cohort cohort, Population[] draws, double[] times)
    {
        var (shape, stride) = (draws[0].Shape, (cohort.Subjects.Count + Subjects - 1) / Subjects);
        var (chances, atRisk) = (
            shape.Causes.Select(_ => new double[times.Length]).ToArray(),
            new double[times.Length]
        );
        foreach (var subject in cohort.Subjects.Where((_, i) => i % stride == 0))
        {
            var sample = new CohortSample([subject], shape, times, Pairs);
            var path = StatedPath.Of(subject);
            var byDraw = draws
                .Select((draw, number) => sample.Incidence(draw, number, [], [], path))
                .ToList();
            var curves = chances
                .Select((_, c) => times.Select((_, k) => byDraw.Average(own => own[c][k])).ToArray())
                .ToArray();
            for (var k = 1; k < times.Length; k++)
            {
                // The step's chances are of those who are event-free at its start, so an event within it does not shorten their share.
                var end =
                    subject.HadEvent && subject.Midpoint > times[k - 1]
                        ? times[k]
                        : Math.Min(times[k], subject.Midpoint);
                var (share, alive) = (
                    (end - Math.Max(times[k - 1], subject.Entry)) / (times[k] - times[k - 1]),
                    1 - curves.Sum(curve => curve[k - 1])
                );
                if (share <= 0 || alive < 1e-9)
                    continue;
                atRisk[k] += share;
                for (var c = 0; c < chances.Length; c++)
                    chances[c][k] += share * (curves[c][k] - curves[c][k - 1]) / alive;
            }
        }
        for (var k = 1; k < times.Length; k++)
        {
            var alive = 1 - chances.Sum(curve => curve[k - 1]);
            foreach (var curve in chances)
                curve[k] = curve[k - 1] + (atRisk[k] > 0 ? alive * curve[k] / atRisk[k] : 0);
        }
        return chances;
    }
}
