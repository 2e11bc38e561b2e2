using System.Text.Json.Serialization;

namespace JointThReg.Specification;

/// <summary>What the user may change after the fit. run.json keeps it, so that each command leaves the other's choice be.</summary>
internal sealed record ReportOptions
{
    public const int DefaultTrajectories = 6;
    public const int MaxTrajectories = 60;

    /// <summary>By which the checks count events, on the user's clock; null for the quartiles of the event times.</summary>
    public IReadOnlyList<double>? CheckTimes { get; init; }

    /// <summary>By which the report gives the effects, on the user's clock; null for the time of effects.csv.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public IReadOnlyList<double>? EffectTimes { get; init; }

    /// <summary>How many subjects' own measurements are shown.</summary>
    public int Trajectories { get; init; } = DefaultTrajectories;

    /// <summary>The findings are given without checks of the assumptions behind them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NoAssumptionChecks { get; init; }
}
