using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace JointThReg.Files;

/// <summary>
/// Writes a result table. Text is kept from running as a formula, numbers round-trip, infinity is
/// <c>Inf</c>, and null or NaN is an empty cell.
/// </summary>
internal sealed class CsvTableWriter : IDisposable
{
    private static readonly SearchValues<char> _needQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly CsvWriter _csv;
    private readonly bool _isTerminal;

    public CsvTableWriter(TextWriter writer, IEnumerable<string> header, bool leaveOpen = false)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" };
        configuration.ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(_needQuotes);
        _isTerminal = writer == Console.Out && !Console.IsOutputRedirected;
        _csv = new CsvWriter(writer, configuration, leaveOpen);
        WriteRow([.. header]);
    }

    public CsvTableWriter(string path, IEnumerable<string> header)
        : this(new StreamWriter(path), header) { }

    public void WriteRow(params ReadOnlySpan<object?> cells)
    {
        foreach (var cell in cells)
            _csv.WriteField(_isTerminal ? SafeText.ForTerminal(Format(cell)) : Format(cell));
        _csv.NextRecord();
    }

    public void Dispose() => _csv.Dispose();

    private static string Format(object? cell) =>
        cell switch
        {
            null or double.NaN => "",
            double.PositiveInfinity => "Inf",
            double.NegativeInfinity => "-Inf",
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ => SafeText.ForSpreadsheet(cell.ToString() ?? ""),
        };
}
