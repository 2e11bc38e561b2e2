using JointThReg.Data.Checks;

namespace JointThReg.Data.Tables;

/// <summary>The table of one file, row for row.</summary>
internal sealed class FileTable(TableFile source, string path) : SourceTable, IDisposable
{
    private readonly IRows _rows = source.Rows;
    private readonly Dictionary<int, TextColumn> _keys = [];

    public override string Path => path;

    public override InputFile File =>
        source.File with
        {
            CellsWithMissingCode = Columns.Sum(column => column.Emptied),
        };

    public override IReadOnlyList<string> Header => source.Header;

    public bool HasSemicolons => _rows.Separator == ';';

    public int EmptyRows { get; private set; }

    /// <summary>
    /// Marks for loading a column by which rows are picked. It is none of the <see cref="SourceTable.Columns"/>, so its cells
    /// stay as the file has them. Null if there is no such column.
    /// </summary>
    public TextColumn? Key(string? name, Findings findings) =>
        name is null || !Has(name) || IndexOf(name, findings) is not { } index ? null
        : _keys.TryGetValue(index, out var column) ? column
        : _keys[index] = new TextColumn(this, Header[index]);

    /// <param name="ids">Null when each row is a subject.</param>
    /// <param name="mostRows">The rest are left unread.</param>
    public void Load(TextColumn? ids, Findings findings, int mostRows = int.MaxValue)
    {
        var kept = Kept.Concat(_keys).OrderBy(pair => pair.Key).ToArray();
        var width = Header.Index().Last(column => column.Item.Length > 0).Index + 1;
        var (subjects, rowNames) = (new HashSet<string>(), new RowNames(_rows, Header.Count));
        while (Rows.Count < mostRows && _rows.Next())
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

    /// <summary>Takes the other rows out of every loaded column.</summary>
    public void Retain(Predicate<int> stays)
    {
        int[] rows = [.. Enumerable.Range(0, Rows.Count).Where(row => stays(row))];
        if (rows.Length == Rows.Count)
            return;
        Pick(Rows);
        foreach (var column in Columns.Concat(_keys.Values))
        {
            Pick(column.Cells);
            var numbers = Enumerable
                .Range(0, rows.Length)
                .Where(i => column.TrueNumbers.Contains(rows[i]))
                .ToList();
            column.TrueNumbers.Clear();
            column.TrueNumbers.UnionWith(numbers);
        }

        void Pick<T>(List<T> items)
        {
            for (var i = 0; i < rows.Length; i++)
                items[i] = items[rows[i]];
            items.RemoveRange(rows.Length, items.Count - rows.Length);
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
}
