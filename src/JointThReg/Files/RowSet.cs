using System.Text.Json.Nodes;

namespace JointThReg.Files;

/// <summary>A result table that has the same names and digits as CSV and as JSON.</summary>
/// <param name="Rows">Each cell is text, a number or a truth value.</param>
internal sealed record RowSet(string[] Header, IEnumerable<object[]> Rows)
{
    /// <summary>A row for each item.</summary>
    public static RowSet Of<T>(IEnumerable<T> items, params (string Name, Func<T, object> Cell)[] columns) =>
        new(
            Array.ConvertAll(columns, column => column.Name),
            items.Select(item => Array.ConvertAll(columns, column => column.Cell(item)))
        );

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

    public string ToCsv()
    {
        using var writer = new StringWriter();
        WriteCsv(writer);
        return writer.ToString();
    }

    /// <summary>An object for each row.</summary>
    public JsonNode ToJson() => Json.Of(Rows.Select(row => Header.Zip(row).ToDictionary()));

    /// <summary>With one more column at the end, if it is wanted.</summary>
    /// <param name="cells">One for each row.</param>
    public RowSet With(bool wanted, string name, IEnumerable<object> cells) =>
        wanted ? new([.. Header, name], Rows.Zip(cells, (row, cell) => (object[])[.. row, cell])) : this;
}
