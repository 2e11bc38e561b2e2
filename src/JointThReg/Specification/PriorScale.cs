namespace JointThReg.Specification;

/// <summary>A key of the model file's [priors] table.</summary>
/// <param name="OnlyIn">The one set of priors that has this scale; null if both have it.</param>
internal sealed record PriorScale(
    string Key,
    Func<PriorSpec, double> Get,
    Func<PriorSpec, double, PriorSpec> Set,
    PriorSet? OnlyIn = null,
    bool AnySign = false
)
{
    public static IReadOnlyList<PriorScale> All { get; } =
    [
        new("beta_sd", p => p.BetaSd, (p, x) => p with { BetaSd = x }),
        new("sigma_scale", p => p.SigmaScale, (p, x) => p with { SigmaScale = x }),
        new("omega_shape", p => p.OmegaShape, (p, x) => p with { OmegaShape = x }),
        new("gamma_sd", p => p.GammaSd, (p, x) => p with { GammaSd = x }),
        new("psi_scale", p => p.PsiScale, (p, x) => p with { PsiScale = x }),
        new("correlation_rate", p => p.CorrelationRate, (p, x) => p with { CorrelationRate = x }),
        new("alpha_sd", p => p.AlphaSd, (p, x) => p with { AlphaSd = x }),
        new("eta_sd", p => p.EtaSd, (p, x) => p with { EtaSd = x }, PriorSet.Paper),
        new(
            "log_kappa_mean",
            p => p.LogKappaMean,
            (p, x) => p with { LogKappaMean = x },
            PriorSet.Default,
            AnySign: true
        ),
        new("log_kappa_sd", p => p.LogKappaSd, (p, x) => p with { LogKappaSd = x }, PriorSet.Default),
        new("delta0_sd", p => p.Delta0Sd, (p, x) => p with { Delta0Sd = x }, PriorSet.Default),
        new("delta_sd", p => p.DeltaSd, (p, x) => p with { DeltaSd = x }, PriorSet.Default),
    ];

    public static string Name(PriorSet set) => set.ToString().ToLowerInvariant();

    public bool IsIn(PriorSet set) => OnlyIn is null || OnlyIn == set;

    public bool IsChangedIn(PriorSpec priors) => Get(priors) != Get(new PriorSpec(priors.Set));
}
