using System.Text.Json.Serialization;

namespace JointThReg.Draws;

/// <summary>One variable's posterior and diagnostics. A value that is undefined is NaN.</summary>
internal sealed record VariableSummary(
    [property: JsonPropertyName("variable")] string Name,
    double Mean,
    double Sd,
    [property: JsonPropertyName("q2.5")] double Lower,
    [property: JsonPropertyName("q50")] double Median,
    [property: JsonPropertyName("q97.5")] double Upper,
    double McseMean,
    double Rhat,
    double EssBulk,
    double EssTail
);
