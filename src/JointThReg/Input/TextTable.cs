using JointThReg.Common;
using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>A file's header, and then the cells of just those columns that were asked for before loading.</summary>
internal sealed class TextTable : IDisposable
{
    private readonly CsvRows _source;
    private readonly Dictionary<int, TextColumn> _kept = [];

    private TextTable(CsvRows source, string path)
    {
        (_source, Path) = (source, path);
        var header = new List<string>();
        while (header.All(name => name.Length == 0))
        {
            if (!source.Next())
                throw UserFile.Refuse(
                    path,
                    "The file is empty.",
                    "It needs a row of column names, then the data."
                );
            header = [.. Enumerable.Range(0, source.Count).Select(i => Cell.Clean(source[i]))];
        }
        Header = header;
        if (HeaderFault([.. header.Where(name => name.Length > 0)]) is { } fault)
            throw new InputException(
                new Problem(
                    fault,
                    "Start the file with the columns' names, between commas, semicolons or tabs, and put no title above them."
                )
                {
                    File = path,
                    Row = source.Row,
                }
            );
    }

    public string Path { get; }

    public InputFile File => _source.File;

    public IReadOnlyList<string> Header { get; }

    /// <summary>For each loaded row, its number as a spreadsheet shows it.</summary>
    public List<int> Rows { get; } = [];

    public int EmptyRows { get; private set; }

    public static TextTable Open(string path, string role)
    {
        var bytes = UserFile.Open(path);
        try
        {
            return new TextTable(new CsvRows(bytes, path, role), path);
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    public bool Has(string name) => Matches(name).Count > 0;

    /// <summary>Marks a column for loading. Null, and a problem, unless exactly one column has the name.</summary>
    public TextColumn? Keep(string name, Findings findings)
    {
        var matches = Matches(name);
        if (matches is [var index])
            return Keep(index);
        var message =
            $"Columns {string.Join(" and ", matches.Take(5).Select(i => i + 1))} have the same name.";
        findings.Add(new Problem(message, "Give each its own.") { File = Path, Column = name });
        return null;
    }

    public TextColumn Keep(int index) =>
        _kept.TryGetValue(index, out var column)
            ? column
            : _kept[index] = new TextColumn(this, Header[index]);

    public void Load(Findings findings)
    {
        var kept = _kept.OrderBy(pair => pair.Key).ToArray();
        var width = Header.Index().Last(column => column.Item.Length > 0).Index + 1;
        while (_source.Next())
        {
            if (IsEmptyFrom(0))
                EmptyRows++;
            // Even empty cells too many are refused: a stray separator moves the cells after it.
            else if (_source.Count < width || _source.Count > Header.Count || !IsEmptyFrom(width))
                findings.Add("wrong number of cells", WrongWidth(width));
            else
            {
                Rows.Add(_source.Row);
                foreach (var (index, column) in kept)
                    Append(column, Cell.Clean(_source[index]), findings);
            }
        }
        if (_source.Separator == ';')
            DecimalMark.Check(_kept.Values, findings);
        if (Rows.Count == 0)
            findings.Add(
                new Problem("The file has no usable row of data.", "Check that it is whole.") { File = Path }
            );
    }

    public void Dispose() => _source.Dispose();

    private static string? HeaderFault(string[] names) =>
        names is [var only] ? $"The first row is just {Spelling.Quote(only)}."
        : names.All(name => Cell.Number(name) is not null) ? "The first row holds numbers."
        : null;

    private static void Append(TextColumn column, string text, Findings findings)
    {
        var cells = column.Cells;
        // A subject's own columns repeat on every visit, and need only one string.
        cells.Add(cells.Count > 0 && cells[^1] == text ? cells[^1] : text);
        if (text.AsSpan().ContainsAny(UserFile.Undecodable, '\0'))
            findings.Add(
                "not UTF-8",
                column.Problem(
                    cells.Count - 1,
                    $"{Spelling.Quote(text)} is not UTF-8 text.",
                    "Save the file as CSV UTF-8."
                )
            );
    }

    private Problem WrongWidth(int width) =>
        new(
            $"The row has {Spelling.Count(_source.Count, "cell")}, but the header names {Spelling.Count(width, "column")}.",
            _source.Count < width
                ? "Complete the row, or remove it if it is a note or a total."
                : "Name every column, write numbers with a decimal point, and put quotes around text that holds a separator."
        )
        {
            File = Path,
            Row = _source.Row,
        };

    private bool IsEmptyFrom(int first)
    {
        for (var i = first; i < _source.Count; i++)
            if (Cell.Clean(_source[i]).Length > 0)
                return false;
        return true;
    }

    /// <summary>An exact match wins over one in another letter case: files have both "time" and "Time".</summary>
    private List<int> Matches(string name)
    {
        name = Cell.Clean(name);
        return Find(StringComparison.Ordinal) is [_, ..] exact
            ? exact
            : Find(StringComparison.OrdinalIgnoreCase);

        List<int> Find(StringComparison comparison) =>
            [
                .. Enumerable
                    .Range(0, Header.Count)
                    .Where(i => name.Length > 0 && Header[i].Equals(name, comparison)),
            ];
    }
}
