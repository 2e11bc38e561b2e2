using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using JointThReg.Data.Checks;

namespace JointThReg.Data.Tables;

/// <summary>The rows of a delimited file.</summary>
internal sealed class CsvRows : IRows
{
    private readonly string _path;
    private readonly CsvParser _parser;
    private long _rowLength;

    public CsvRows(UserText text, char separator, string path)
    {
        _path = path;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            // Blank lines are counted, so that rows have the numbers that a spreadsheet gives them.
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = SizeLimits.CellLength,
            BadDataFound = bad =>
            {
                // A quote inside a bare cell, as in 5'10", is only a character.
                if (Row >= FirstStrictRow && bad.Field.TrimStart().StartsWith('"'))
                    throw BadQuote();
            },
        };
        _parser = new CsvParser(new WatchedReader(text.Open(), CheckSize), configuration);
    }

    /// <summary>The rows before this one are titles, whose quotes need not be in order.</summary>
    public int FirstStrictRow { get; init; } = int.MaxValue;

    public char? Separator => _parser.Delimiter[0];

    public bool StartsWithQuote => _parser.RawRecord.StartsWith('"');

    public int Row { get; private set; }

    public int Count => _parser.Count;

    public string this[int index] => _parser[index];

    public bool Next()
    {
        (Row, _rowLength) = (Row + 1, 0);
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
        CheckSize(0);
        // A stray quote swallows the rows after it, even in a column that is not in use.
        if (_parser.RawRow > line + 1 && (_parser.Record!.Any(HoldsRows) || JoinsWholeRows()))
            throw BadQuote();
        return true;
    }

    public void Dispose() => _parser.Dispose();

    /// <summary>The parser keeps a whole row, so it is stopped when it asks for more of one that is too large.</summary>
    private void CheckSize(int added)
    {
        if (Count > SizeLimits.Columns)
            throw SizeLimits.TooManyColumns(_path, Row);
        if (_rowLength > SizeLimits.RowLength)
            throw Refuse("The row is over 32 MB long.", "Remove the columns that the model does not use.");
        _rowLength += added;
    }

    private bool HoldsRows(string cell) =>
        Count > 1
        && cell.Split('\n', '\r').Skip(1).Any(line => line.Split(_parser.Delimiter).Length >= Count);

    /// <summary>As two ditto marks do, one under the other.</summary>
    private bool JoinsWholeRows() =>
        Count > 2
        && _parser.RawRecord.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] lines
        && lines.All(line => line.Split(_parser.Delimiter).Length == Count);

    private InputException BadQuote() =>
        Refuse(
            "A cell opens with a quote that does not close at the cell's end.",
            "Close the quote, and double any quote inside the cell."
        );

    private InputException Refuse(string message, string remedy) =>
        new(new Problem(message, remedy) { File = _path, Row = Row });

    private sealed class WatchedReader(TextReader text, Action<int> onRead) : TextReader
    {
        public override int Read(char[] buffer, int index, int count)
        {
            count = text.Read(buffer, index, count);
            onRead(count);
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            text.Dispose();
            base.Dispose(disposing);
        }
    }
}
