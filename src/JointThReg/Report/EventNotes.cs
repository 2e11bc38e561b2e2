using JointThReg.Data;
using JointThReg.Model.Event;

namespace JointThReg.Report;

/// <summary>What curves, effects and predictions mean where the event is not simply one time, in the same words everywhere.</summary>
internal static class EventNotes
{
    public static IEnumerable<string> Of(Cohort cohort, StatedPath? path = null) =>
        new[]
        {
            Rivals(cohort),
            cohort.Spec.Data.Causes is []
                ? null
                : "A risk is the cause's cumulative incidence, so a term can lower it by bringing another cause forward. Medians and survival curves are of the first event of any cause.",
            cohort.TimeVarying.Count == 0
                ? null
                : $"Curves and effects hold {Names(cohort)} at the value at the origin{Stated(path)}. A time-varying covariate's own effect is that of having one value from the origin on, against the other.",
            cohort.Sites.Count == 0
                ? null
                : "Effects and the population curve keep each subject at their own site. A profile is at a site with no shift.",
        }.OfType<string>();

    /// <summary>Null unless a code that counts as censored may be a competing event.</summary>
    public static string? Rivals(Cohort cohort) =>
        cohort.CensoredRivals.Count == 0
            ? null
            : $"In {Spelling.Quote(cohort.Spec.Data.Event)}, {Spelling.List(cohort.CensoredRivals)} counts as censored. If that is a competing event, risks, curves and medians describe a world without it; --cause gives the risks that subjects really have.";

    public static string Future(Cohort cohort, StatedPath path) =>
        $"The predictions assume that after the landmark {Names(cohort)} stays as it is then{Stated(path)}.";

    private static string Names(Cohort cohort) =>
        Prose.List(cohort.TimeVarying.Select(covariate => cohort.Spec.Labels.Of(covariate.Name)));

    private static string Stated(StatedPath? path) =>
        path is { Changes.Count: > 0 } ? $", but for {path.Text}" : " (--path states a change)";
}
