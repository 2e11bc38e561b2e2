using System.Text.Json.Nodes;
using JointThReg.Draws;
using JointThReg.Files;

namespace JointThReg.Storage;

internal static class ConvergenceJson
{
    public static JsonObject Of(ConvergenceReport report) =>
        new()
        {
            ["targets_met"] = report.TargetsMet,
            ["failed"] = report.Failed,
            ["max_rhat"] = Json.Number(report.MaxRhat),
            ["min_ess_bulk"] = Json.Number(report.MinEssBulk),
            ["min_ess_tail"] = Json.Number(report.MinEssTail),
            ["divergences"] = report.Divergences,
            ["max_depth_hits"] = report.TreeDepthHits,
            ["ebfmi"] = Json.Of(report.Ebfmi),
        };
}
