using JointThReg.Analysis;
using JointThReg.Analysis.Curves;

namespace JointThReg.Simulation;

/// <summary>The effect that a study is to find: one row of a fit's effects.csv, and its true value.</summary>
/// <param name="Time">From the origin.</param>
internal sealed record PlannedEffect(string Term, string Contrast, string Measure, double Time, double Origin)
{
    /// <summary>Its name among a study's variables.</summary>
    public const string Variable = "effect";

    public static IReadOnlyList<string> Measures { get; } =
    [CohortEffects.RiskDifference, CohortEffects.EventFreeTime];

    public double Value { get; init; }

    public string Label => $"{Measure} of {Term} ({Contrast}) by {UserClock.At(Origin, Time)}";
}
