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
            var (digits, whole) = (Rounding.ForWidth(s.Lower, s.Upper), new Rounding(0));
            table.Add([
                s.Name,
                .. ((double[])[s.Mean, s.Sd, s.Lower, s.Upper]).Select(digits.Plain),
                new Rounding(-3).Plain(s.Rhat),
                whole.Plain(Math.Floor(s.EssBulk)),
                whole.Plain(Math.Floor(s.EssTail)),
                labels.GetValueOrDefault(s.Name, ""),
            ]);
        }
        table.Write(output);
    }
}
