using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Report;
using JointThReg.Specification;

namespace JointThReg.Cli.Views;

/// <summary>Each term's effect on the cohort with its verdict, and what to do about the doubtful ones.</summary>
internal static class FindingsView
{
    public static void Write(TextWriter output, Headline headline)
    {
        if (headline.Findings.Terms.Count == 0)
            return;
        output.WriteLine();
        if (headline.Fit.Convergence.Failed)
        {
            output.WriteLine("Findings: all undecided, as the fit has not converged");
            return;
        }

        output.WriteWrapped($"Findings: {headline.Measure} (95% interval)", "");
        var table = new TerminalTable(1);
        foreach (var row in headline.Rows)
        {
            var verdict = headline.VerdictOf(row);
            var (mean, lower, _, upper) = headline.Text.Shown(row[CohortEffects.EventFreeTime]);
            var digits = Rounding.ForWidth(lower, upper);
            table.Add(
                EffectText.Label(row.Term, row.Contrast),
                digits.Plain(mean),
                digits.PlainInterval(lower, upper),
                verdict == TermVerdict.Doubtful ? "DOUBTFUL" : verdict.Name()
            );
        }
        table.Write(output, Console.IsOutputRedirected ? int.MaxValue : Console.WindowWidth);
        if (headline.Caveat is { } caveat)
            output.WriteWrapped(caveat);
        if (!headline.Findings.IsChecked)
            output.WriteWrapped(FindingText.Unchecked);
        foreach (var doubt in headline.Doubts)
            output.WriteWrapped(doubt, "  - ");
        if (
            headline.Refit is null
            && headline.Findings.Terms.Any(finding => finding.Verdict == TermVerdict.Found)
        )
            output.WriteWrapped(
                "To see which of them hold under other assumptions, run 'jthr sensitivity' on the fit's folder."
            );
        if (headline.Refit is not { } command)
            return;
        output.WriteLine("  To fit again without the assumptions in doubt:");
        // On one line, so that it can be pasted.
        output.WriteLine($"    {SafeText.ForTerminal(command)}");
    }
}
