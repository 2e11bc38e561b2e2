using System.Text.Json.Nodes;
using JointThReg.Cli.Views;

namespace JointThReg.Cli.Options;

/// <summary><c>--format</c>, for a command whose result is a table with warnings.</summary>
internal sealed class TableFormatOption : Option<string>
{
    public TableFormatOption(string usual)
        : base("--format")
    {
        (Description, DefaultValueFactory) = ("A table to read, or every digit for a program.", _ => usual);
        AcceptOnlyFromAmong("table", "csv", "json");
    }

    /// <summary>Warnings follow a table, and are part of JSON; with CSV they go to standard error.</summary>
    public void Write(
        ParseResult parsed,
        TextWriter output,
        Action<TextWriter> table,
        RowSet csv,
        Func<JsonObject> json,
        IReadOnlyList<string> warnings
    )
    {
        switch (parsed.GetValue(this))
        {
            case "table":
                table(output);
                output.WriteWarnings(warnings);
                break;
            case "json":
                var whole = json();
                whole["warnings"] = Json.Of(warnings);
                output.Write(Json.Text(whole));
                break;
            default:
                csv.WriteCsv(output);
                break;
        }
        if (parsed.GetValue(this) == "csv" || output != Console.Out)
            foreach (var warning in warnings)
                Messages.Warning(warning);
    }
}
