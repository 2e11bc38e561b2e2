using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace JointThReg.Files;

/// <summary>The pieces that run.json and the commands' JSON output share.</summary>
internal static class Json
{
    // The strict encoder is for JSON inside HTML, and would spell out every apostrophe and accent.
    private static readonly JsonSerializerOptions _options = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Text(JsonNode node) => node.ToJsonString(_options) + "\n";

    /// <summary>JSON has no NaN or infinity, so they become null.</summary>
    public static JsonNode? Number(double value) => double.IsFinite(value) ? JsonValue.Create(value) : null;

    public static JsonArray Of(IEnumerable<string> texts) =>
        new([.. texts.Select(text => JsonValue.Create(text))]);

    public static JsonArray Of(IEnumerable<double> values) => new([.. values.Select(Number)]);

    /// <summary>A table, as an object for each row.</summary>
    public static JsonArray Rows(IReadOnlyList<string> header, IEnumerable<object?[]> rows) =>
        new([
            .. rows.Select(row => new JsonObject(
                header.Zip(row, (name, cell) => KeyValuePair.Create(name, Cell(cell)))
            )),
        ]);

    private static JsonNode? Cell(object? cell) =>
        cell switch
        {
            double number => Number(number),
            int count => count,
            bool truth => truth,
            _ => cell?.ToString(),
        };
}
