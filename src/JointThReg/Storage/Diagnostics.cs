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
        );
}
