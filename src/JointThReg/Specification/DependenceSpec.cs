namespace JointThReg.Specification;

/// <summary>The [model] table: what may depend on what among the markers, where the paper has independence.</summary>
internal sealed record DependenceSpec
{
    [Key(
        "serial",
        "Let a subject's residuals correlate over time, so that slow wandering does not count as variability."
    )]
    public bool Serial { get; init; }

    [Key(
        "covariance",
        "joint lets all markers' random effects and variabilities correlate, so that none stands in for another."
    )]
    public CovarianceKind Covariance { get; init; }
}
