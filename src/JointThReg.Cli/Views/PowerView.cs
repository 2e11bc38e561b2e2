using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Cli.Views;

/// <summary>The screen that ends a study of several sizes.</summary>
internal static class PowerView
{
    public static void Write(TextWriter output, PowerResults results, string folder)
    {
        output.WriteWrapped(
            $"{results.Curves[0].Found[0].Length} synthetic cohorts of each size, design {results.Design}",
            ""
        );
        foreach (var (curve, sentence) in results.Curves.Zip(results.Sentences))
        {
            output.WriteLine();
            output.WriteWrapped(
                $"{curve.Method.Name()}: {curve.Truth.Label}, true value {curve.Truth.Value:G3}",
                ""
            );
            var table = new TerminalTable(0, 1, 2);
            table.Add("subjects", "power %", "MC error");
            foreach (var (s, size) in curve.Sizes.Index())
                table.Add($"{size}", $"{curve.PercentAt(s).Value:F1}", $"{curve.PercentAt(s).Error:F1}");
            table.Write(output);
            output.WriteWrapped(sentence);
        }
        output.WriteLine();
        output.WriteWrapped(
            "Power is how often the 95% interval excluded zero on the true side; a fit that failed counts as a miss.",
            ""
        );
        output.WriteWarnings(results.Warnings);
        output.WriteLine();
        output.WriteLine($"Results are in {SafeText.ForTerminal(folder)}");
    }
}
