using JointThReg.Likelihood;
using JointThReg.Sampling;

namespace JointThReg.Fitting;

/// <summary>Whether, with competing causes, each interval's <see cref="TimeNode"/>s were close enough for how sharply its event is timed.</summary>
internal static class NodeCheck
{
    /// <summary>A normal gives one node this share when its SD is about 0.45 of their spacing, where the sum's error nears 4%.</summary>
    private const double Crowded = 0.75;
    private const double Tolerated = 0.05;
    private const int LeastDraws = 30;

    public static IEnumerable<string> Warnings(JointModel model, SubjectPosterior posterior)
    {
        var row = model.Shape.Subject;
        List<int> intervals =
        [
            .. model
                .Cohort.Subjects.Index()
                .Where(one => one.Item.Lower is not null)
                .Select(one => one.Index),
        ];
        if (!model.Shape.HasCauses || posterior.Store.Count < LeastDraws)
            yield break;
        var coarse = intervals.Count(i =>
            posterior
                .Store.CountBy(draw => draw.Values[i * row.Width + row.TimePlace])
                .Max(node => node.Value)
            > Crowded * posterior.Store.Count
        );
        if (coarse > Tolerated * intervals.Count)
            yield return $"For {coarse} of {intervals.Count} events in intervals, the markers time the event more sharply than the sum over the interval can follow, so the likelihood is inexact. "
                + "Narrow the intervals if the data allow, or lower log_kappa_sd under [priors].";
    }
}
