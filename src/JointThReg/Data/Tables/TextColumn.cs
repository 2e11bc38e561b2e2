namespace JointThReg.Data.Tables;

/// <summary>The cells of one column in use, as text, with their places for messages.</summary>
internal sealed class TextColumn(SourceTable table, string name)
{
    public SourceTable Table => table;

    public string Name => name;

    public List<string> Cells { get; } = [];

    /// <summary>The rows in which a workbook holds a number, whose point is ours and says nothing of the file's decimal mark.</summary>
    public HashSet<int> TrueNumbers { get; } = [];

    /// <summary>Its numbers had decimal commas, which are points now.</summary>
    public bool HadCommas { get; set; }

    /// <summary>How many cells <see cref="Empty"/> has emptied.</summary>
    public int Emptied { get; private set; }

    public bool IsFilled(int index) => !Cell.IsMissing(Cells[index]);

    public string Quote(int index) => Spelling.Quote(Cells[index]);

    public void Append(string text, Findings findings)
    {
        // A subject's own columns repeat on every visit, and need only one string.
        Cells.Add(Cells.Count > 0 && Cells[^1] == text ? Cells[^1] : text);
        if (text.Contains('\0'))
            findings.Add(
                "a NUL byte",
                Problem(Cells.Count - 1, $"{Spelling.Quote(text)} has a NUL byte.", UserText.NulRemedy)
            );
        else if (text.Contains(UserText.Undecodable))
            findings.Add(
                "not UTF-8",
                Problem(
                    Cells.Count - 1,
                    $"{Spelling.Quote(text)} is not UTF-8 text.",
                    "Save the file as CSV UTF-8."
                )
            );
    }

    /// <summary>Empties the cells that hold a code, and counts them.</summary>
    public int Empty(string code)
    {
        var (before, number) = (Emptied, Cell.Number(HadCommas ? code.Replace(',', '.') : code));
        for (var row = 0; row < Cells.Count; row++)
            if (
                number is null
                    ? Cells[row].Equals(code, StringComparison.OrdinalIgnoreCase)
                    : Cell.Number(Cells[row]) == number
            )
                (Cells[row], Emptied) = ("", Emptied + 1);
        return Emptied - before;
    }

    /// <summary>The first row whose text, as the user wrote it, passes a test; -1 if none does.</summary>
    public int FindWritten(Predicate<string> test)
    {
        var row = Cells.FindIndex(test);
        while (row >= 0 && TrueNumbers.Contains(row))
            row = Cells.FindIndex(row + 1, test);
        return row;
    }

    /// <summary>The one place that gives a cell its source: the file, row and column that the user sees.</summary>
    /// <param name="index">-1 for the whole column.</param>
    public Problem Problem(int index, string message, string remedy)
    {
        var (file, row, column) = table.PlaceOf(this, index);
        return new(message, remedy)
        {
            File = file,
            Row = row,
            Column = column,
        };
    }

    /// <inheritdoc cref="SourceTable.RowOf"/>
    public string RowOf(int index) => table.RowOf(this, index);

    /// <summary>The cell's number; null, and a problem, if it has none.</summary>
    /// <param name="remedy">In place of the one that the cell's text suggests.</param>
    public double? Number(int index, Findings findings, Func<string, string>? remedy = null)
    {
        if (Cell.Number(Cells[index]) is { } number)
            return number;
        NotANumber(index, findings, remedy?.Invoke(Cells[index]));
        return null;
    }

    public void NotANumber(int index, Findings findings, string? remedy = null) =>
        findings.Add(
            "not a number",
            Problem(index, $"{Quote(index)} is not a number.", remedy ?? Cell.NumberRemedy(Cells[index]))
        );
}
