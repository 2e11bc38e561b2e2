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
    public double BetaSd { get; init; } = 100;

    /// <summary>The scale of the half-Cauchy on each sigma.</summary>
    public double SigmaScale { get; init; } = 2.5;

    /// <summary>The shape of the LKJ distribution on each Omega.</summary>
    public double OmegaShape { get; init; } = Set == PriorSet.Paper ? 1 : 2;

    public double GammaSd { get; init; } = 10;

    /// <summary>The scale of the half-Cauchy on each Psi.</summary>
    public double PsiScale { get; init; } = 2.5;

    /// <summary>The rate of the exponential on each a and b.</summary>
    public double CorrelationRate { get; init; } = 0.1;

    /// <summary>Default set: each standardised α_k. Paper's set: every alpha, the intercept too.</summary>
    public double AlphaSd { get; init; } = Set == PriorSet.Paper ? 100 : 1;

    /// <summary>Paper's set only.</summary>
    public double EtaSd { get; init; } = 100;

    /// <summary>Default set only.</summary>
    public double LogKappaMean { get; init; } = 1;

    /// <summary>Default set only.</summary>
    public double LogKappaSd { get; init; } = 1;

    /// <summary>Default set only: δ_0.</summary>
    public double Delta0Sd { get; init; } = 2;

    /// <summary>Default set only: each δ_k.</summary>
    public double DeltaSd { get; init; } = 1;
}
