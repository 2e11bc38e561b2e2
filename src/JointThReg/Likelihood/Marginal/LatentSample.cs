namespace JointThReg.Likelihood.Marginal;

/// <summary>A subject's posterior, and the integral of the kernel's density.</summary>
/// <param name="Posterior">Equally weighted points from it.</param>
/// <param name="Proposed">As many points from the proposal that was fitted to it.</param>
/// <param name="Variance">The Monte Carlo variance of <paramref name="LogIntegral"/>.</param>
/// <param name="EffectiveSize">How many independent points they are worth.</param>
internal sealed record LatentSample(
    LatentPoints Posterior,
    LatentPoints Proposed,
    double LogIntegral,
    double Variance,
    double EffectiveSize
);
