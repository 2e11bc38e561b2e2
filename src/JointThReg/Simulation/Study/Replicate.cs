using System.Text.Json.Serialization;
using JointThReg.Draws;
using JointThReg.Specification;

namespace JointThReg.Simulation.Study;

/// <summary>What one method made of one synthetic cohort, and its file in a study's folder.</summary>
/// <param name="Number">From 1.</param>
internal sealed record Replicate(
    [property: JsonPropertyName("replicate")] int Number,
    FitMethod Method,
    long Seed
)
{
    /// <summary>Once stored, the fingerprint of the study's settings, so that another study's replicate cannot pass for this one's.</summary>
    [JsonPropertyOrder(-1)]
    public string Study { get; init; } = "";

    /// <summary>Why there are no draws; null if there are.</summary>
    public string? Error { get; init; }

    /// <summary>Every stage met its targets, and at most 1% of its draws diverged.</summary>
    public bool Converged { get; init; }

    [JsonPropertyName("runaway")]
    public bool RanAway { get; init; }

    /// <summary>The worst over the stages, as is the ESS.</summary>
    public double MaxRhat { get; init; } = double.NaN;

    /// <summary>Bulk or tail.</summary>
    public double MinEss { get; init; } = double.NaN;

    public int Divergences { get; init; }

    public double Seconds { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>For a two-stage method, alpha and eta only. A planned effect comes last, with no SD and no diagnostics.</summary>
    public IReadOnlyList<VariableSummary> Estimates { get; init; } = [];
}
