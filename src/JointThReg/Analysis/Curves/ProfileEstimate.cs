namespace JointThReg.Analysis.Curves;

/// <summary>The posterior of a <see cref="Measure"/> for one profile, or for a contrast of two.</summary>
/// <param name="FiniteShare">The share of draws in which it is finite: for a difference of medians, in which both are.</param>
internal sealed record ProfileEstimate(string Level, double Value, Estimate Posterior, double FiniteShare);
