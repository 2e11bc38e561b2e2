using System.Text.Json.Nodes;

namespace JointThReg.Files;

/// <summary>A result table that has the same names and digits as CSV and as JSON.</summary>
/// <param name="Rows">Each cell is text, an int or a double.</param>
internal sealed record RowSet(string[] Header, IEnumerable<object[]> Rows)
{
    public void WriteCsv(TextWriter writer)
    {
        using var csv = new CsvTableWriter(writer, Header, leaveOpen: true);
        foreach (var row in Rows)
            csv.WriteRow([.. row]);
    }

    public void WriteCsv(string folder, string name)
    {
        using var writer = new StreamWriter(Path.Combine(folder, name));
        WriteCsv(writer);
    }

    /// <summary>An object for each row.</summary>
    public JsonArray ToJson() =>
        new([
            .. Rows.Select(row => new JsonObject(
                Header.Zip(row, (name, cell) => KeyValuePair.Create(name, ToJson(cell)))
            )),
        ]);

    private static JsonNode? ToJson(object cell) =>
        cell switch
        {
            double number => Json.Number(number),
            int count => count,
            _ => (string)cell,
        };
}
