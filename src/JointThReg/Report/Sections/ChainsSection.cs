using JointThReg.Analysis.Checks;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Model.Parameters;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Specification;

namespace JointThReg.Report.Sections;

/// <summary>Trace and rank plots (Vehtari et al. 2021) of the parameters that mixed worst.</summary>
internal static class ChainsSection
{
    private const int Shown = 6;
    private const int TracePoints = 250;
    private const int MaxChains = 6;

    public static Section Of(ReportInput input)
    {
        var (report, chains) = (input.Convergence, input.Posterior.Chains);
        var worst = ((string[])[report.MaxRhatVariable, report.MinEssTailVariable]).Concat(
            input.Summaries.OrderBy(summary => summary.EssBulk).Select(summary => summary.Name)
        );
        var (traces, ranks) = (new List<Panel>(), new List<Panel>());
        foreach (var name in worst.Distinct().Take(Shown))
        {
            var variable = input.Shape.Variables.First(variable => variable.Name == name);
            var draws = input.DrawsOf(variable);
            traces.Add(Trace(variable, draws));
            // A lone chain's ranks are even whatever it did.
            if (draws.Length > 1)
                ranks.Add(Ranks(variable, draws));
        }
        var which =
            $"The parameters that mixed worst{(chains.Count > MaxChains ? $", in the first {MaxChains} chains" : "")}.";
        KeyEntry[] key =
        [
            .. chains
                .Take(MaxChains)
                .Select((chain, c) => new KeyEntry($"Chain {chain.Id}", Palette.Series(c))),
        ];
        return new Section("chains", "Convergence")
            .Paragraph(
                $"{Spelling.Count(chains.Count, "chain")} of {chains[0].Rows.Count:N0} draws. {Diagnostics(report)} {FirstStage(input)}".TrimEnd()
            )
            .List(from warning in input.Warnings where !report.Failed && Has(warning) select $"{warning}")
            .Figures(
                new Figure(
                    "traces",
                    "Traces",
                    $"{which} Chains should overlap and show no trend. At most {TracePoints} evenly spaced draws of each are drawn.",
                    traces
                )
                {
                    Columns = 2,
                    PanelHeight = 130,
                    Key = [.. key.Select(entry => entry with { Pen = new(entry.Pen.Colour) })],
                }
            )
            .Figures(
                new Figure(
                    "ranks",
                    "Ranks",
                    $"{which} All draws are ranked together; each chain should hold an even share of every range of ranks (the grey line).",
                    ranks
                )
                {
                    Columns = 2,
                    PanelHeight = 130,
                    Key = key,
                }.InParts(Shown)
            );
    }

    /// <summary>Whether a warning is the sampler's own, which this section has unless the run failed.</summary>
    public static bool Has(Warning warning) => warning.Kind == WarningKind.Convergence;

    /// <summary>To follow <see cref="Diagnostics"/>, which are of the last stage alone.</summary>
    public static string FirstStage(ReportInput input) =>
        input.Method != FitMethod.Tsim
            ? ""
            : "These figures are the second stage's. The first, which was sampled too, "
                + input.Convergence.Earlier switch
                {
                    (_, Failed: true) => "did not converge.",
                    (TargetsMet: false, _) => "was short of its convergence targets.",
                    _ => "met its convergence targets.",
                };

    /// <summary>Each figure is rounded towards the worse, so that the bound stated is true.</summary>
    public static string Diagnostics(ConvergenceReport report) =>
        report.Undefined.Count > 0
            ? "R-hat or the effective sample size could not be computed for some parameters."
            : $"R-hat was at most {Rhat(report.MaxRhat)}, effective sample sizes were at least {Ess(report.MinEssBulk)} (bulk) and {Ess(report.MinEssTail)} (tail), "
                + $"and {(report.Divergences == 0 ? "no draw" : $"{report.Divergences:N0} of {report.Transitions:N0} draws")} diverged.";

    public static string Rhat(double rhat) => new Rounding(-3).Format(Math.Ceiling(1000 * rhat) / 1000);

    public static string Ess(double ess) => new Rounding(0).Format(Math.Floor(ess));

    private static Panel Trace(Variable variable, double[][] chains)
    {
        var panel = new Panel($"{variable.Name} {variable.Label}", "Draw");
        panel.X.MinimumMajorStep = 1;
        var stride = (chains[0].Length + TracePoints - 1) / TracePoints;
        double[] kept =
        [
            .. Enumerable.Range(0, (chains[0].Length + stride - 1) / stride).Select(i => i * stride + 1.0),
        ];
        for (var c = 0; c < Math.Min(chains.Length, MaxChains); c++)
            panel.Line(
                kept,
                Array.ConvertAll(kept, draw => chains[c][(int)draw - 1]),
                new(Palette.Series(c).Colour, Width: 0.6)
            );
        return panel;
    }

    private static Panel Ranks(Variable variable, double[][] chains)
    {
        double[] pooled = [.. chains.SelectMany(chain => chain)];
        Array.Sort(pooled);
        var bins = Math.Clamp(chains[0].Length / 25, 2, 20);
        double[] cuts =
        [
            .. Enumerable.Range(1, bins - 1).Select(k => pooled[(long)k * pooled.Length / bins]),
        ];
        var panel = new Panel($"{variable.Name} {variable.Label}", "Rank among all draws (%)", "Draws");
        panel.X.Range(0, 100);
        (panel.Y.Minimum, panel.Y.MinimumMajorStep) = (0, 1);
        panel.HorizontalLine((double)chains[0].Length / bins, new(Palette.Grey, Width: 1));
        for (var c = 0; c < Math.Min(chains.Length, MaxChains); c++)
        {
            var counts = new double[bins];
            foreach (var value in chains[c])
                counts[Analysis.Checks.EqualBins.Find(cuts, value)]++;
            panel.Line(
                [.. Enumerable.Range(0, bins).Select(k => 100 * (k + 0.5) / bins)],
                counts,
                Palette.Series(c) with
                {
                    Width = 1.2,
                }
            );
        }
        return panel;
    }
}
