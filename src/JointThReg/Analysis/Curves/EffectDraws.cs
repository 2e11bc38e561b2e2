namespace JointThReg.Analysis.Curves;

/// <summary>An <see cref="Effect"/> at each thinned draw, in the draws' order.</summary>
internal sealed record EffectDraws(string Term, string Contrast, string Measure, double Time, double[] Values)
{
    /// <inheritdoc cref="TermProfiles.Cause"/>
    public string Cause { get; init; } = "";

    /// <summary>A ratio's mean is left undefined where a few draws with a risk near 0 carry it beyond the whole interval.</summary>
    public Effect Summary()
    {
        var posterior = Estimate.Of([.. Values]);
        var isUnstable =
            Measure is CohortEffects.RiskRatio or CohortEffects.HazardRatio
            && posterior.Mean > 1.001 * posterior.Upper;
        return new(
            Term,
            Contrast,
            Measure,
            Time,
            isUnstable ? posterior with { Mean = double.NaN } : posterior
        )
        {
            Cause = Cause,
        };
    }
}
