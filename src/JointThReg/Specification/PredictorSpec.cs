namespace JointThReg.Specification;

/// <summary>Which unseen terms the event model has, by their names in the results: <c>amh.slope</c>.</summary>
internal sealed record PredictorSpec
{
    /// <summary>Each one multiplies the cost of the population's curve.</summary>
    public const int MaxCorrelations = 3;

    public const string CorrelationSuffix = ".correlation";

    public const string FrailtyName = "frailty";

    /// <summary>Terms to add, such as <c>fsh:amh.correlation</c>, with the markers in the model's order.</summary>
    public ValueList<string> Correlations { get; init; } = new();

    /// <summary>Products to add, such as <c>arm:age</c> or <c>arm:fsh.variability</c>; once resolved, a covariate comes first.</summary>
    public ValueList<string> Interactions { get; init; } = new();

    /// <summary>A term's name, or <see cref="OfCause"/> for one cause alone.</summary>
    public ValueList<string> OmitFromStart { get; init; } = new();

    public ValueList<string> OmitFromDrift { get; init; } = new();

    /// <summary>Whether W ends with a standard normal term that no marker measures.</summary>
    public bool Frailty { get; init; }

    public static string CorrelationName(string first, string second) =>
        $"{first}:{second}{CorrelationSuffix}";

    /// <summary>A correlation as the user asks for it: <c>fsh:amh</c>.</summary>
    public static string PairOf(string correlation) => correlation[..^CorrelationSuffix.Length];

    public static string OfCause(string cause, string term) => $"{cause}:{term}";

    /// <param name="cause">Empty in a model without causes.</param>
    public EventParts PartsOf(string term, string cause) => PartsOf(term) & PartsOf(OfCause(cause, term));

    public EventParts PartsOf(string term) =>
        (OmitFromStart.Contains(term) ? 0 : EventParts.Start)
        | (OmitFromDrift.Contains(term) ? 0 : EventParts.Drift);
}
