using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Model.Parameters;
using JointThReg.Sampling;

namespace JointThReg.Fitting;

/// <summary>What the model can add to the news that its chains disagree.</summary>
internal static class ModeWarning
{
    public static IEnumerable<string> Of(
        JointModel model,
        ConvergenceReport report,
        SamplingOptions options,
        CancellationToken cancellation
    )
    {
        if (report.Modes is not { Groups: var groups } modes)
            yield break;
        var heights = groups.Select(group => ModeHeight.Of(model, group, options, cancellation)).ToList();
        var best = heights.MaxBy(height => height.Mean);
        var lower = groups
            .Zip(heights)
            .Where(mode => mode.Second.Mean < best.Mean)
            .Select(mode =>
                $"that of {ChainGroups.Name(mode.First)} by {mode.Second.Below(best).Mean:F1} (standard error {mode.Second.Below(best).Error:F1})"
            )
            .ToList();
        if (lower.Count > 0)
            yield return $"The mode of {ChainGroups.Name(groups[heights.IndexOf(best)])} has the highest log posterior density: it exceeds {string.Join(", and ", lower)}. "
                + "Within about 5, both may have weight. How many chains found a mode says nothing of its weight.";
        if (
            model.Shape is { ModelsEvent: true, Markers.Count: > 0, Subject.Frailty: null }
            && model.Shape.Variables[modes.Variable].Family.Scope == Scope.Event
        )
            yield return "A marker's term that the visits barely measure can stand in, with either sign, for what the markers do not explain. That is the usual cause of a second mode, and --robust removes it.";
    }
}
