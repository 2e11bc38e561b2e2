namespace JointThReg.Data;

/// <summary>The time-varying covariates' coded columns, which hold from just after a time until the next stretch begins.</summary>
/// <param name="From">From the origin. A path's first is 0.</param>
internal readonly record struct Stretch(double From, double[] Values);
