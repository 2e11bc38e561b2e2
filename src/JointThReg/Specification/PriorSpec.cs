namespace JointThReg.Specification;

internal enum PriorSet
{
    /// <summary>On standardised data, so that results do not depend on units.</summary>
    Default,

    /// <summary>The paper's, on the user's own units.</summary>
    Paper,
}

/// <summary>The priors' family and scales; docs/model.md has the definitions.</summary>
internal sealed record PriorSpec(PriorSet Set = PriorSet.Default)
{
    [Key("beta_sd")]
    public double BetaSd { get; init; } = 100;

    /// <summary>The scale of the half-Cauchy on each sigma.</summary>
    [Key("sigma_scale")]
    public double SigmaScale { get; init; } = 2.5;

    /// <summary>The shape of the LKJ distribution on each Omega, or on the joint correlation matrix.</summary>
    [Key("omega_shape")]
    public double OmegaShape { get; init; } = Set == PriorSet.Paper ? 1 : 2;

    [Key("gamma_sd")]
    public double GammaSd { get; init; } = 10;

    /// <summary>The scale of the half-Cauchy on each Psi.</summary>
    [Key("psi_scale")]
    public double PsiScale { get; init; } = 2.5;

    /// <summary>The rate of the exponential on each a and b.</summary>
    [Key("correlation_rate")]
    public double CorrelationRate { get; init; } = 0.1;

    /// <summary>Default set: each standardised α_k. Paper's set: every alpha, the intercept too.</summary>
    [Key("alpha_sd")]
    public double AlphaSd { get; init; } = Set == PriorSet.Paper ? 100 : 1;

    [Key("eta_sd"), OnlyIn(PriorSet.Paper)]
    public double EtaSd { get; init; } = 100;

    [Key("log_kappa_mean"), OnlyIn(PriorSet.Default), NumberRule("a number")]
    public double LogKappaMean { get; init; } = 1;

    [Key("log_kappa_sd"), OnlyIn(PriorSet.Default)]
    public double LogKappaSd { get; init; } = 1;

    /// <summary>The SD of δ_0.</summary>
    [Key("delta0_sd"), OnlyIn(PriorSet.Default)]
    public double Delta0Sd { get; init; } = 2;

    /// <summary>The SD of each δ_k.</summary>
    [Key("delta_sd"), OnlyIn(PriorSet.Default)]
    public double DeltaSd { get; init; } = 1;

    /// <summary>The SD of each log serial range, about the log of the median gap between visits.</summary>
    [Key("serial_range_sd")]
    public double SerialRangeSd { get; init; } = 1;

    /// <summary>The SD of each tau, for a standardised variance covariate.</summary>
    [Key("tau_sd")]
    public double TauSd { get; init; } = 1;

    /// <summary>The SD of each pace, for a standardised time-varying covariate.</summary>
    [Key("pace_sd")]
    public double PaceSd { get; init; } = 1;

    /// <summary>The scale of the half-normal on each standardised SD of the sites' shifts.</summary>
    [Key("site_scale")]
    public double SiteScale { get; init; } = 0.5;
}
