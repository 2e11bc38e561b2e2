using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Specification;

namespace JointThReg.Report;

/// <summary>Where effects rest on the model's shape and not on observed events.</summary>
internal static class EffectWarnings
{
    /// <summary>The curves' error is absolute, so a ratio of risks nearer than this to 0 or 1 is not accurate.</summary>
    private const double ExtremeRisk = 0.001;

    public const string NoMean =
        "a few draws put a risk near 0, so a ratio has no stable mean, and its posterior median is shown.";

    /// <param name="cohort">The subjects that the effects are averaged over.</param>
    /// <param name="since">From the origin: the time from which risks count.</param>
    public static IEnumerable<string> Of(Cohort cohort, IEnumerable<Effect> effects, double since = 0)
    {
        var (spec, origin) = (cohort.Spec, cohort.Spec.Data.Origin);
        var (entry, end) = (cohort.Subjects.Min(one => one.Entry), cohort.Subjects.Max(one => one.Time));
        var firstEvent = cohort.Subjects.Min(one =>
            one.HadEvent ? one.Lower ?? one.Time : double.PositiveInfinity
        );
        if (entry > since)
            yield return $"Risks count from {spec.When(origin + since)}, but nobody was observed before {spec.When(origin + entry, 3)}. "
                + "For those who are event-free at a later time, give it to 'jthr effects --from'.";
        foreach (var same in effects.GroupBy(effect => effect.Time))
        {
            var when = spec.When(same.Key);
            if (same.Key > origin + end)
                yield return $"The effects by {when} are extrapolated: follow-up ends at {spec.When(origin + end, 3)}.";
            else if (same.Key < origin + firstEvent)
                yield return $"The effects by {when} are extrapolated: no event had come by then."
                    + (
                        ShownTime.OfEvent(spec) is { Factor: not 1, Unit: { } unit }
                            ? $" A plain number is in the data's own unit; for 5 {unit.Name()}, write 5{unit.Name()[0]}."
                            : ""
                    );
            if (
                same.Any(effect =>
                    effect
                        is {
                            Measure: CohortEffects.RiskLow or CohortEffects.RiskHigh,
                            Posterior.Median: < ExtremeRisk or > 1 - ExtremeRisk
                        }
                )
            )
                yield return $"By {when} some risks are within {Rounding.Percent(ExtremeRisk)} of none or all, so do not rely on their risk and hazard ratios.";
            if (same.Any(effect => effect.ShowsMedian))
                yield return $"By {when}: {NoMean}";
        }
    }
}
