using System.Text.Json;
using System.Text.Json.Nodes;
using JointThReg.Draws;
using JointThReg.Files;

namespace JointThReg.Storage.Tables;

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

    public JsonArray ToJson(bool labelled = true) =>
        new([.. summaries.Select(summary => ToJson(summary, labelled))]);

    public static VariableSummary FromJson(JsonElement row)
    {
        var n = Array.ConvertAll(_numbers, name => row.Number(name));
        return new(
            row.GetProperty("variable").ToString(),
            n[0],
            n[1],
            n[2],
            n[3],
            n[4],
            n[5],
            n[6],
            n[7],
            n[8]
        );
    }

    private JsonObject ToJson(VariableSummary summary, bool labelled)
    {
        var row = new JsonObject { ["variable"] = summary.Name };
        if (labelled)
            row["label"] = Label(summary);
        foreach (var (name, value) in _numbers.Zip(Numbers(summary)))
            row[name] = Json.Number(value);
        return row;
    }

    private string Label(VariableSummary summary) => labels.GetValueOrDefault(summary.Name, "");

    private static double[] Numbers(VariableSummary s) =>
        [s.Mean, s.Sd, s.Lower, s.Median, s.Upper, s.McseMean, s.Rhat, s.EssBulk, s.EssTail];
}
