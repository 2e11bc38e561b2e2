using JointThReg.Simulation;
using JointThReg.Simulation.Study;
using JointThReg.Specification;
using JointThReg.Storage.Study;
using JointThReg.Workflows;

namespace JointThReg.Cli.Views;

/// <summary>The screen that ends a study.</summary>
internal static class StudyView
{
    public static void Write(
        TextWriter output,
        StudyFile study,
        IReadOnlyList<MethodResults> results,
        string folder
    )
    {
        output.WriteWrapped(
            $"{study.Replicates} synthetic cohorts of {study.Settings["size"]} subjects, design {study.Design}",
            ""
        );
        foreach (var method in results)
        {
            output.WriteLine();
            output.WriteLine(
                $"{method.Method.Name()}: {method.Converged} converged, {method.WithDraws - method.Converged} not converged, {method.Failed} failed"
            );
            if (method.WithDraws > 0)
                WriteTable(output, method);
        }
        output.WriteLine();
        output.WriteWrapped(
            "Coverage is how often the 95% interval held the truth, and 'not 0' how often it excluded zero: the power. "
                + $"{StudyFolder.Table} has the Monte Carlo errors."
                + string.Concat(
                    study
                        .Truths.Where(one => one.Variable == PlannedEffect.Variable)
                        .Select(one => $" 'effect' is the {one.Label}.")
                ),
            ""
        );
        output.WriteWarnings([.. results.SelectMany(method => method.Warnings)]);
        output.WriteLine();
        output.WriteLine($"Results are in {SafeText.ForTerminal(folder)}");
    }

    private static void WriteTable(TextWriter output, MethodResults method)
    {
        var (table, percent) = (new TerminalTable(1, 2, 3, 4, 5, 6), new Rounding(-1));
        table.Add("", "truth", "coverage %", "bias", "length", "RMSE", "not 0 %");
        foreach (var row in method.Variables)
        {
            var digits = Rounding.ForWidth(0, row.IntervalLength.Value);
            table.Add(
                row.Variable,
                digits.Plain(row.Truth),
                percent.Plain(row.Coverage.Value),
                digits.Plain(row.Bias.Value),
                digits.Plain(row.IntervalLength.Value),
                digits.Plain(row.Rmse.Value),
                percent.Plain(row.ExcludesZero.Value)
            );
        }
        table.Add("mean", "", percent.Plain(method.Variables.Average(row => row.Coverage.Value)));
        table.Write(output);
    }
}
