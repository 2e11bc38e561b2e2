namespace JointThReg.Data;

/// <param name="Time">From the origin; may be negative.</param>
/// <param name="Markers">One for each marker of the model.</param>
internal readonly record struct Visit(double Time, Measurement[] Markers)
{
    /// <summary>Each of the cohort's <see cref="Cohort.MeanCovariates"/>' columns in turn, in the user's units.</summary>
    public double[] Covariates { get; init; } = [];
}
