namespace JointThReg.Specification;

/// <summary>Which of the markers' terms of W may correlate over subjects.</summary>
internal enum CovarianceKind
{
    /// <summary>Only one marker's own random effects, as in the paper.</summary>
    Separate,

    /// <summary>All random effects and log variances.</summary>
    Joint,
}
