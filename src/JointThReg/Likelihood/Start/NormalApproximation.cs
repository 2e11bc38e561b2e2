using JointThReg.Numerics;

namespace JointThReg.Likelihood.Start;

/// <summary>
/// A normal approximation to what a subject's own data say of one of its latent values. It only shapes the
/// coordinates that are sampled: a poor hint slows the sampler, and leaves the posterior as it is.
/// </summary>
internal readonly record struct NormalApproximation(double Estimate, double Precision)
{
    /// <summary>
    /// From a sum of squares on some degrees of freedom: the likelihood's slope and curvature, averaged over the
    /// normal that best fits the posterior.
    /// </summary>
    public static NormalApproximation OfLogVariance(double freedom, double squares, Scale population)
    {
        var (hint, posterior) = (default(NormalApproximation), population);
        for (var step = 0; step < 4 && freedom > 1e-3; step++)
        {
            var curvature = 0.5 * squares * Math.Exp(0.5 * posterior.Sd * posterior.Sd - posterior.Mean);
            // Far from the likelihood's peak its curvature misleads; Fisher's information bounds it.
            var precision = Math.Clamp(curvature, 0.15 * freedom, 1.5 * freedom);
            hint = new(posterior.Mean + Math.Min((curvature - 0.5 * freedom) / precision, 3), precision);
            posterior = hint.Posterior(population);
        }
        return hint;
    }

    /// <summary>The mean and SD of the population that the hints came from: one scoring step from a guess.</summary>
    public static Scale Pool(NormalApproximation[] hints, Scale guess)
    {
        var variance = guess.Sd * guess.Sd;
        // The guess counts as one subject, which settles the case of no information.
        var (weights, shift, squares, excess) = (1.0, 0.0, 1.0, 0.0);
        foreach (var (estimate, precision) in hints)
        {
            var (weight, gap) = (precision / (1 + precision * variance), estimate - guess.Mean);
            weights += weight;
            shift += weight * gap;
            squares += weight * weight;
            excess += weight * (weight * gap * gap - 1);
        }
        return new(guess.Mean + shift / weights, Math.Sqrt(Math.Clamp(variance + excess / squares, 0.04, 4)));
    }

    public Scale Posterior(Scale population)
    {
        var variance = 1 / (Precision + 1 / (population.Sd * population.Sd));
        return new(
            population.Mean + variance * Precision * (Estimate - population.Mean),
            Math.Sqrt(variance)
        );
    }
}
