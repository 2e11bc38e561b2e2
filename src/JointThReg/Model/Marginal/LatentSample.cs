namespace JointThReg.Model.Marginal;

/// <summary>Equally weighted points from a subject's posterior, end to end, and the integral of the kernel's density.</summary>
/// <param name="Variance">The Monte Carlo variance of <paramref name="LogIntegral"/>.</param>
/// <param name="EffectiveSize">How many independent points they are worth.</param>
internal sealed record LatentSample(
    double[] Points,
    double[] LogDensities,
    double LogIntegral,
    double Variance,
    double EffectiveSize
);
