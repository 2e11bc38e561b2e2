using JointThReg.Draws;

namespace JointThReg.Cli.Views;

/// <summary>Every variable's summary, rounded for reading.</summary>
internal static class SummaryView
{
    public static void Write(
        TextWriter output,
        IReadOnlyList<VariableSummary> summaries,
        IReadOnlyDictionary<string, string> labels
    )
    {
        var table = new TerminalTable(1, 2, 3, 4, 5, 6, 7);
        table.Add(
            "variable",
            "mean",
            "sd",
            "2.5%",
            "97.5%",
            "R-hat",
            "bulk ESS",
            "tail ESS",
            labels.Count > 0 ? "label" : ""
        );
        foreach (var s in summaries)
        {
            var (digits, whole) = (Digits.ForInterval(s.Lower, s.Upper), new Digits(0));
            table.Add([
                s.Name,
                .. ((double[])[s.Mean, s.Sd, s.Lower, s.Upper]).Select(digits.Format),
                new Digits(3).Format(s.Rhat),
                whole.Format(Math.Floor(s.EssBulk)),
                whole.Format(Math.Floor(s.EssTail)),
                labels.GetValueOrDefault(s.Name, ""),
            ]);
        }
        table.Write(output);
    }
}
