namespace JointThReg.Specification;

/// <summary>The model that the user asked for, with flags, model file and conventions already merged.</summary>
internal sealed record ModelSpec
{
    public const int MaxMarkers = 6;

    public DataSpec Data { get; init; } = new();

    public IReadOnlyList<MarkerSpec> Markers { get; init; } = [];

    /// <summary>In the order in which their coefficients are numbered.</summary>
    public IReadOnlyList<CovariateSpec> Covariates { get; init; } = [];

    public PriorSpec Priors { get; init; } = new();
}
