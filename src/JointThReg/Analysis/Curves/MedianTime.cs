namespace JointThReg.Analysis.Curves;

/// <summary>The posterior of a profile's median event time on the user's clock, or of a difference of two.</summary>
/// <param name="FiniteShare">The share of draws in which the median, or both medians, are finite.</param>
internal sealed record MedianTime(string Level, double Value, Estimate Time, double FiniteShare);
