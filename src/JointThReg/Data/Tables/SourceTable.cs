using JointThReg.Data.Checks;

namespace JointThReg.Data.Tables;

/// <summary>A file's header, and then the cells of just those columns that were asked for before loading.</summary>
internal sealed class SourceTable(TableFile source, string path) : IDisposable
{
    private readonly IRows _rows = source.Rows;
    private readonly Dictionary<int, TextColumn> _kept = [];

    public string Path => path;

    public InputFile File =>
        source.File with
        {
            CellsWithMissingCode = Columns.Sum(column => column.Emptied),
        };

    public IReadOnlyList<string> Header => source.Header;

    public bool HasSemicolons => _rows.Separator == ';';

    public IEnumerable<TextColumn> Columns => _kept.Values;

    /// <summary>For each loaded row, its number as a spreadsheet shows it.</summary>
    public List<int> Rows { get; } = [];

    public int EmptyRows { get; private set; }

    public bool Has(string name) => Matches(name).Count > 0;

    public bool HasExactly(string name) => Header.Any(own => Cell.Clean(own) == Cell.Clean(name));

    /// <summary>Marks a column for loading. Null, and a problem, unless exactly one column has the name.</summary>
    public TextColumn? Select(string name, Findings findings)
    {
        var matches = Matches(name);
        if (matches is [var index])
            return Select(index);
        var message =
            $"Columns {string.Join(" and ", matches.Take(5).Select(i => i + 1))} have the same name.";
        findings.Add(new Problem(message, "Give each its own.") { File = Path, Column = name });
        return null;
    }

    public TextColumn Select(int index) =>
        _kept.TryGetValue(index, out var column)
            ? column
            : _kept[index] = new TextColumn(this, Header[index]);

    /// <param name="ids">Null when each row is a subject.</param>
    public void Load(TextColumn? ids, Findings findings)
    {
        var kept = _kept.OrderBy(pair => pair.Key).ToArray();
        var width = Header.Index().Last(column => column.Item.Length > 0).Index + 1;
        var (subjects, rowNames) = (new HashSet<string>(), new RowNames(_rows, Header.Count));
        while (_rows.Next())
        {
            if (HoldsNothing(numbered: rowNames.ArePresent || Header[0].Length == 0))
            {
                EmptyRows++;
                continue;
            }
            var skip = rowNames.CellsToSkip();
            // Even empty cells too many are refused: a stray separator moves the cells after it.
            if (_rows.Count - skip < width || _rows.Count - skip > Header.Count || !IsEmptyFrom(width + skip))
            {
                findings.Add("wrong number of cells", WrongWidth(width, _rows.Count - skip));
                continue;
            }
            Rows.Add(_rows.Row);
            foreach (var (index, column) in kept)
            {
                if (_rows.IsNumber(index + skip))
                    column.TrueNumbers.Add(column.Cells.Count);
                column.Append(Cell.Clean(_rows[index + skip]), findings);
            }
            if (ids is not null)
                subjects.Add(ids.Cells[^1]);
            if ((ids is null ? Rows.Count : subjects.Count) > SizeLimits.Subjects)
                throw SizeLimits.TooMany(
                    "subjects",
                    SizeLimits.Subjects,
                    Path,
                    "Check --id, or use a sample of them.",
                    _rows.Row
                );
        }
        if (rowNames.ArePresent)
            findings.Notes.Add(
                $"The rows of {File.Name} start with R's row numbers, which have no name and are not read."
            );
        if (Rows.Count == 0)
            findings.Add(
                new Problem("The file has no usable row of data.", "Check that it is whole.") { File = Path }
            );
    }

    /// <summary>Forgets a loaded row that holds no data.</summary>
    public void RemoveRow(int index)
    {
        Rows.RemoveAt(index);
        foreach (var column in Columns)
        {
            column.Cells.RemoveAt(index);
            int[] numbers = [.. column.TrueNumbers.Where(row => row != index)];
            column.TrueNumbers.Clear();
            column.TrueNumbers.UnionWith(numbers.Select(row => row > index ? row - 1 : row));
        }
    }

    public void Dispose() => source.Dispose();

    private Problem WrongWidth(int width, int cells) =>
        new(
            cells <= Header.Count && cells > width
                ? "The row has a value to the right of the last named column."
                : $"The row has {Spelling.Count(cells, "cell")}, but the header names {Spelling.Count(width, "column")}.",
            cells < width
                ? "Complete the row, or remove it if it is a note or a total."
                : "Name every column, and put quotes around any cell that holds a separator, as \"2,25\" does."
        )
        {
            File = Path,
            Row = _rows.Row,
        };

    /// <summary>R writes a spreadsheet's empty row as its number and then NA in every cell.</summary>
    private bool HoldsNothing(bool numbered)
    {
        for (var i = numbered && int.TryParse(_rows[0], out _) ? 1 : 0; i < _rows.Count; i++)
            if (!Cell.IsMissing(Cell.Clean(_rows[i])))
                return false;
        return true;
    }

    private bool IsEmptyFrom(int first)
    {
        for (var i = first; i < _rows.Count; i++)
            if (Cell.Clean(_rows[i]).Length > 0)
                return false;
        return true;
    }

    /// <summary>An exact match wins over one in another letter case: files have both "time" and "Time".</summary>
    private List<int> Matches(string name)
    {
        return Find(Cell.Clean, StringComparison.Ordinal) is [_, ..] exact ? exact
            : Find(Cell.Clean, StringComparison.OrdinalIgnoreCase) is [_, ..] anyCase ? anyCase
            : Find(Cell.Squeeze, StringComparison.OrdinalIgnoreCase);

        List<int> Find(Func<string, string> form, StringComparison comparison) =>
            form(name) is { Length: > 0 } sought
                ?
                [
                    .. Enumerable
                        .Range(0, Header.Count)
                        .Where(i => form(Header[i]).Equals(sought, comparison)),
                ]
                : [];
    }
}
