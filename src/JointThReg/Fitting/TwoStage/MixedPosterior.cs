namespace JointThReg.Fitting.TwoStage;

/// <summary>What one subject's values say under one <see cref="MixedParameters"/>.</summary>
/// <param name="Score">The log likelihood's gradient in the flattened parameters.</param>
/// <param name="Effects">The conditional means of the standard normals behind the random effects.</param>
/// <param name="Residuals">The conditional mean of each value's residual.</param>
internal sealed record MixedPosterior(
    double LogLikelihood,
    double[] Score,
    double[] Effects,
    double[] Residuals
);
