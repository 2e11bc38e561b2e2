using JointThReg.Workflows.Verify;

namespace JointThReg.Cli.Views;

internal static class VerificationView
{
    public static void Write(TextWriter output, Verification result)
    {
        var table = new TerminalTable(1, 2, 3, 4);
        table.Add("", "fit", "expected", "difference", "allowed");
        foreach (var row in result.Comparisons)
        {
            var digits = Rounding.ForWidth(0, 2 * row.Tolerance);
            double[] numbers = [row.Found.Mean, row.Expected, row.Difference, row.Tolerance];
            table.Add([row.Found.Name, .. numbers.Select(digits.Plain), row.Agrees ? "" : "DIFFERS"]);
        }
        table.Write(output);
        output.WriteWarnings(result.Warnings);
        output.WriteLine();
        output.WriteWrapped(
            result.IsVerified
                    ? $"Verified: all {result.Comparisons.Count} quantities agree within {result.Rule}."
                : result.Differences == 0
                    ? $"NOT VERIFIED: all {result.Comparisons.Count} quantities agree within {result.Rule}, but a fit did not converge."
                : $"NOT VERIFIED: {result.Differences} of {result.Comparisons.Count} quantities differ by more than {result.Rule}.",
            ""
        );
    }
}
