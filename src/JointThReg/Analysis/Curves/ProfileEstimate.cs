namespace JointThReg.Analysis.Curves;

/// <summary>The posterior of a <see cref="Measure"/> for one profile, or for a contrast of two.</summary>
/// <param name="FiniteShare">The share of draws in which it is finite: for a difference of medians, in which both are.</param>
internal sealed record ProfileEstimate(string Level, double Value, Estimate Posterior, double FiniteShare)
{
    /// <summary>Whether the median, or either of a difference's two, lies after the last event or censoring time.</summary>
    public bool IsBeyondFollowUp { get; init; }
}
