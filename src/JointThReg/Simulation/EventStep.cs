using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>A logistic step in a marker around the subject's own event, which no model that is fitted has.</summary>
/// <param name="Height">What the marker has gained long after the event; it has half at the event.</param>
/// <param name="Width">The logistic's scale, in units of time.</param>
internal sealed record EventStep(double Height, double Width)
{
    public static EventStep? Read(DesignTable marker) =>
        marker.Has("step") || marker.Has("step_width")
            ? new(marker.Number("step"), marker.Number("step_width", NumberRule.Positive))
            : null;

    /// <param name="eventTime">The true one, censored or not; infinite if it never comes.</param>
    public double At(double time, double eventTime) => Height / (1 + Math.Exp((eventTime - time) / Width));
}
