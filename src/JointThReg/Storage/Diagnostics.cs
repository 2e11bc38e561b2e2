using System.Text.Json.Serialization;
using JointThReg.Draws;

namespace JointThReg.Storage;

/// <summary>What run.json and the commands' JSON say of convergence.</summary>
internal sealed record Diagnostics(
    bool TargetsMet,
    bool Failed,
    double MaxRhat,
    double MinEssBulk,
    double MinEssTail,
    int Divergences,
    int MaxDepthHits,
    IReadOnlyList<double> Ebfmi
)
{
    /// <summary>The chains that were started again; null if none was.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<FalseStart>? FalseStarts { get; init; }

    /// <summary>The chains of each separate mode; null if they are not in such.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<int[]>? Modes { get; init; }

    public static Diagnostics Of(ConvergenceReport report) =>
        new(
            report.TargetsMet,
            report.Failed,
            report.MaxRhat,
            report.MinEssBulk,
            report.MinEssTail,
            report.Divergences,
            report.TreeDepthHits,
            report.Ebfmi
        )
        {
            FalseStarts = report.FalseStarts is [] ? null : report.FalseStarts,
            Modes = report.Modes?.Groups.Select(group => Array.ConvertAll(group, chain => chain.Id)).ToList(),
        };
}
