namespace JointThReg.Specification;

/// <summary>The keys of [event] that choose the unseen terms of W. The names are checked once the markers are known.</summary>
internal sealed record PredictorSettings
{
    [Key(
        "omit",
        "Leave a marker's term, such as amh.slope or amh.variability, out of y0 and the drift; repeat for each. CAUSE:TERM leaves a term or a covariate out for one cause.",
        Takes = "TERM"
    )]
    public ValueList<string> Omit { get; init; } = new();

    [Key("omit_y0", "Leave a marker's term out of y0 only.", Takes = "TERM")]
    public ValueList<string> OmitFromStart { get; init; } = new();

    [Key("omit_drift", "Leave a marker's term out of the drift only.", Takes = "TERM")]
    public ValueList<string> OmitFromDrift { get; init; } = new();

    [Key(
        "correlations",
        "Add the subject's residual correlation of two markers as a predictor; repeat for each.",
        Flag = "--correlation",
        Takes = "MARKER:MARKER"
    )]
    public ValueList<string> Pairs { get; init; } = new();

    [Key(
        "interactions",
        "Add the product of a covariate and another, or a marker's term such as fsh.variability; repeat for each.",
        Flag = "--interaction",
        Takes = "A:B"
    )]
    public ValueList<string> Interactions { get; init; } = new();

    [Key(
        "frailty",
        "Add a normal predictor that no marker measures, so that no marker's term has to stand in for one."
    )]
    public bool Frailty { get; init; }

    public static PredictorSettings Of(PredictorSpec spec) =>
        new()
        {
            Omit = new(spec.OmitFromStart.Intersect(spec.OmitFromDrift)),
            OmitFromStart = new(spec.OmitFromStart.Except(spec.OmitFromDrift)),
            OmitFromDrift = new(spec.OmitFromDrift.Except(spec.OmitFromStart)),
            Pairs = new(spec.Correlations.Select(PredictorSpec.PairOf)),
            Interactions = spec.Interactions,
            Frailty = spec.Frailty,
        };

    public PredictorSpec ToSpec() =>
        new()
        {
            Correlations = Sorted(Pairs.Select(pair => pair + PredictorSpec.CorrelationSuffix)),
            OmitFromStart = Sorted([.. Omit, .. OmitFromStart]),
            OmitFromDrift = Sorted([.. Omit, .. OmitFromDrift]),
            Interactions = Interactions,
            Frailty = Frailty,
        };

    /// <summary>The order in which terms are named has no meaning, so it must not make two models differ.</summary>
    public static ValueList<string> Sorted(IEnumerable<string> names) =>
        new(names.Distinct().Order(StringComparer.Ordinal));
}
