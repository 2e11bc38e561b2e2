using JointThReg.Draws;

namespace JointThReg.Cli.Views;

internal static class ConvergenceView
{
    public static void Write(TextWriter output, ConvergenceReport report, IReadOnlyList<ChainDraws> chains)
    {
        var verdict =
            report.Failed ? "NOT CONVERGED: do not use these results"
            : !report.TargetsMet ? "Short of the convergence targets"
            : report.Warnings.Count > 0 ? "Converged, with warnings"
            : "Converged";
        output.WriteLine(
            $"{verdict} ({chains.Count} {(chains.Count == 1 ? "chain" : "chains")} of {chains[0].Rows.Count:N0} draws)"
        );

        // Each is rounded towards the worse, so that the bound stated is true.
        var rhat = new Rounding(-3).Plain(Math.Ceiling(report.MaxRhat * 1000) / 1000);
        var (bulk, tail) = (Count(report.MinEssBulk), Count(report.MinEssTail));
        var divergences = report.Transitions == 0 ? "" : $"; divergences {report.Divergences:N0}";
        output.WriteWrapped(
            $"R-hat at most {rhat}; ESS at least {bulk} (bulk) and {tail} (tail){divergences}"
        );

        static string Count(double ess) => new Rounding(0).Plain(Math.Floor(ess));
    }
}
