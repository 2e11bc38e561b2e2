using System.Text.Json.Nodes;
using JointThReg.Common;
using JointThReg.Draws;

namespace JointThReg.Output;

/// <summary>The rows of summary.csv, as CSV or JSON.</summary>
/// <param name="labels">By variable; one that has none gets an empty label.</param>
internal sealed class SummaryTable(
    IReadOnlyList<VariableSummary> summaries,
    IReadOnlyDictionary<string, string> labels
)
{
    private static readonly string[] _numbers =
    [
        "mean",
        "sd",
        "q2.5",
        "q50",
        "q97.5",
        "mcse_mean",
        "rhat",
        "ess_bulk",
        "ess_tail",
    ];

    public void WriteCsv(TextWriter writer)
    {
        using var csv = new CsvTableWriter(writer, ["variable", "label", .. _numbers], leaveOpen: true);
        foreach (var summary in summaries)
            csv.WriteRow([summary.Name, Label(summary), .. Numbers(summary)]);
    }

    public JsonArray ToJson() => new([.. summaries.Select(ToJson)]);

    private JsonObject ToJson(VariableSummary summary)
    {
        var row = new JsonObject { ["variable"] = summary.Name, ["label"] = Label(summary) };
        foreach (var (name, value) in _numbers.Zip(Numbers(summary)))
            row[name] = Json.Number(value);
        return row;
    }

    private string Label(VariableSummary summary) => labels.GetValueOrDefault(summary.Name, "");

    private static double[] Numbers(VariableSummary s) =>
        [s.Mean, s.Sd, s.Lower, s.Median, s.Upper, s.McseMean, s.Rhat, s.EssBulk, s.EssTail];
}
