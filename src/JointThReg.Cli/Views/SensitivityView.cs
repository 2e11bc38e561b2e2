using JointThReg.Analysis.Sensitivity;
using JointThReg.Report.Pages;
using JointThReg.Report.Sensitivity;
using JointThReg.Specification;
using JointThReg.Storage.Sensitivity;

namespace JointThReg.Cli.Views;

/// <summary>The screen that ends a sensitivity analysis.</summary>
internal static class SensitivityView
{
    public static void Write(TextWriter output, SensitivityResult result, string folder)
    {
        output.WriteLine("Analyses");
        WriteAnalyses(output, result);
        output.WriteLine();
        output.WriteWrapped($"Verdicts, on the {SensitivityText.Measure(result)}", "");
        foreach (var finding in result.Findings)
        {
            output.WriteLine(SafeText.ForTerminal($"  {finding.Verdict.Name(), -9}  {finding.Name}"));
            output.WriteWrapped(finding.Reason, new(' ', 13));
        }
        foreach (var limit in result.Limits)
            output.WriteWrapped(limit);
        output.WriteLine();
        output.WriteLine("For a manuscript");
        output.WriteWrapped(SensitivityText.Paragraph(result));
        output.WriteWarnings(Warnings(result));
        output.WriteLine();
        output.WriteLine($"The report is {SafeText.ForTerminal(Path.Combine(folder, Page.FileName))}");
    }

    public static object AsJson(SensitivityResult result, string folder) =>
        new
        {
            Folder = folder,
            Findings = SensitivityTables.Findings(result).ToJson(),
            Analyses = SensitivityTables.Analyses(result).ToJson(),
            Effects = SensitivityTables.Effects(result).ToJson(),
            Paragraph = SensitivityText.Paragraph(result),
            Warnings = Warnings(result),
        };

    private static void WriteAnalyses(TextWriter output, SensitivityResult result)
    {
        var table = new TerminalTable(2, 3, 4, 5);
        table.Add("", "", "draws", "R-hat", "ESS", "divergent");
        foreach (var variant in result.Plan.All)
            if (result.Of(variant) is { } refit)
                table.Add(
                    variant.Name,
                    result.StatusOf(variant),
                    $"{refit.Draws}",
                    new Rounding(-3).Plain(refit.MaxRhat),
                    new Rounding(0).Plain(refit.MinEssBulk),
                    $"{refit.Divergences}"
                );
        table.Write(output);
        foreach (var variant in result.Plan.All)
            if (variant.Skipped is (not Skip.NotChosen, var reason))
                output.WriteWrapped(reason, $"  Skipped {variant.Name}: ");
    }

    private static List<string> Warnings(SensitivityResult result)
    {
        List<string> warnings = [.. result.Warnings];
        if (result.Analyses.Skip(1).Any(analysis => !analysis.Converged))
            warnings.Add(
                "A refit did not converge, so no finding can hold. Run the command again with --force and more draws "
                    + "(--draws, or --max-draws and --target-ess), or against divergences a higher --adapt-delta."
            );
        return warnings;
    }
}
