using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using JointThReg.Common;
using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>The step from a delimited file's bytes to rows of text. It knows nothing of what the cells mean.</summary>
internal sealed class CsvRows : IDisposable
{
    private const int MaxCell = 1 << 20;

    private readonly Stream _bytes;
    private readonly string _path;
    private readonly CsvParser _parser;

    public CsvRows(Stream bytes, string path, string role)
    {
        (_bytes, _path) = (bytes, path);
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = FindSeparator().ToString(),
            // Blank lines are counted, so that rows have the numbers that a spreadsheet gives them.
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = MaxCell,
            BadDataFound = bad =>
            {
                // A quote inside a bare cell, as in 5'10", is only a character.
                if (bad.Field.TrimStart().StartsWith('"'))
                    throw BadQuote();
            },
        };
        File = InputFile.Of(role, path, bytes);
        _parser = new CsvParser(UserFile.Decode(bytes, path), configuration);
    }

    public InputFile File { get; }

    public char Separator => _parser.Delimiter[0];

    public int Row { get; private set; }

    public int Count => _parser.Count;

    public string this[int index] => _parser[index];

    public bool Next()
    {
        Row++;
        var line = _parser.RawRow;
        try
        {
            if (!_parser.Read())
                return false;
        }
        catch (MaxFieldSizeException)
        {
            throw Refuse("A cell is over 1 MB long.", "Look for a quote that is opened and not closed.");
        }
        // A stray quote swallows the rows after it, even in a column that is not in use.
        if (_parser.RawRow > line + 1 && _parser.Record!.Any(HoldsRows))
            throw BadQuote();
        return true;
    }

    public void Dispose()
    {
        _parser.Dispose();
        _bytes.Dispose();
    }

    private bool HoldsRows(string cell) =>
        Count > 1
        && cell.Split('\n', '\r').Skip(1).Any(line => line.Split(_parser.Delimiter).Length >= Count);

    /// <summary>Whichever of comma, semicolon and tab the header has most of, outside quotes.</summary>
    private char FindSeparator()
    {
        using var text = UserFile.Decode(_bytes, _path);
        var counts = new OrderedDictionary<char, int>
        {
            ['\t'] = 0,
            [';'] = 0,
            [','] = 0,
        };
        var (quoted, started) = (false, false);
        for (var read = 0; read < MaxCell && text.Read() is >= 0 and var code; read++)
        {
            var c = (char)code;
            quoted ^= c == '"';
            if (!quoted && started && c is ('\n' or '\r'))
                break;
            started |= !char.IsWhiteSpace(c);
            if (!quoted && counts.TryGetValue(c, out var count))
                counts[c] = count + 1;
        }
        return counts.MaxBy(pair => pair.Value).Key;
    }

    private InputException BadQuote() =>
        Refuse(
            "A cell opens with a quote that does not close at the cell's end.",
            "Close the quote, and double any quote inside the cell."
        );

    private InputException Refuse(string message, string remedy) =>
        new(new Problem(message, remedy) { File = _path, Row = Row });
}
