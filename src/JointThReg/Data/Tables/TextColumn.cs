using JointThReg.Files;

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

    public void Append(string text, Findings findings)
    {
        // A subject's own columns repeat on every visit, and need only one string.
        Cells.Add(Cells.Count > 0 && Cells[^1] == text ? Cells[^1] : text);
        if (text.AsSpan().ContainsAny(UserText.Undecodable, '\0'))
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

    public Problem Problem(string message, string remedy) =>
        new(message, remedy) { File = table.Path, Column = name };

    public Problem Problem(int index, string message, string remedy) =>
        Problem(message, remedy) with
        {
            Row = table.Rows[index],
        };

    /// <summary>The cell's number; null, and a problem, if it has none.</summary>
    public double? Number(int index, Findings findings)
    {
        var number = Cell.Number(Cells[index]);
        if (number is null)
            NotANumber(index, findings);
        return number;
    }

    public void NotANumber(int index, Findings findings) =>
        findings.Add(
            "not a number",
            Problem(
                index,
                $"{Spelling.Quote(Cells[index])} is not a number.",
                Cell.NumberRemedy(Cells[index])
            )
        );
}
