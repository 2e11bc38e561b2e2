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

    public ValueList<string> OmitFromStart { get; init; } = new();

    public ValueList<string> OmitFromDrift { get; init; } = new();

    /// <summary>Whether W ends with a standard normal term that no marker measures.</summary>
    public bool Frailty { get; init; }

    public static string CorrelationName(string first, string second) =>
        $"{first}:{second}{CorrelationSuffix}";

    /// <summary>A correlation as the user asks for it: <c>fsh:amh</c>.</summary>
    public static string PairOf(string correlation) => correlation[..^CorrelationSuffix.Length];

    public EventParts PartsOf(string term) =>
        (OmitFromStart.Contains(term) ? 0 : EventParts.Start)
        | (OmitFromDrift.Contains(term) ? 0 : EventParts.Drift);
}
