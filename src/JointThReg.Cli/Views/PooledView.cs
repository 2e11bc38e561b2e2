using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Workflows;

namespace JointThReg.Cli.Views;

/// <summary>The screen that ends the fits of stacked imputations.</summary>
internal static class PooledView
{
    public static void Write(TextWriter output, PooledResults pooled, IReadOnlyList<string> warnings)
    {
        var fit = pooled.Fit;
        WriteConvergence(output, pooled);
        output.WriteLine();
        FitView.WriteEstimates(output, fit, pooled.Results);
        output.WriteWarnings(warnings);
        if (pooled.Findings() is [_, ..] findings)
        {
            output.WriteLine();
            output.WriteLine("Findings");
            foreach (var same in findings.GroupBy(one => one.Verdict, one => one.Finding.Term.Label))
                output.WriteWrapped(string.Join(", ", same), $"  {same.Key.Name()}: ");
        }
        output.WriteLine();
        output.WriteLine(
            SafeText.ForTerminal(
                $"Pooled results are in {pooled.Folder}, and each copy's fit and report in {ImputationsFile.FolderOf(1)} and so on."
            )
        );
    }

    public static void WriteConvergence(TextWriter output, PooledResults pooled)
    {
        foreach (var (i, copy) in pooled.Copies.Index())
        {
            output.Write($"Imputation {i + 1}: ");
            ConvergenceView.Write(output, copy.Convergence, copy.Posterior.Chains);
        }
        output.WriteLine(
            $"Pooled: {pooled.Fit.Posterior.Chains.Sum(chain => chain.Rows.Count):N0} draws of {Spelling.Count(pooled.Copies.Count, "imputation")}"
                + (pooled.Fit.Convergence.Failed ? ". NOT CONVERGED: do not use these results" : "")
        );
    }
}
