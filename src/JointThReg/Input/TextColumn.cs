using JointThReg.Common;
using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>The cells of one column in use, as text, with their places for messages.</summary>
internal sealed class TextColumn(TextTable table, string name)
{
    public TextTable Table => table;

    public string Name => name;

    public List<string> Cells { get; } = [];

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
        var (before, number) = (Emptied, Cell.Number(code));
        for (var row = 0; row < Cells.Count; row++)
            if (
                number is null
                    ? Cells[row].Equals(code, StringComparison.OrdinalIgnoreCase)
                    : Cell.Number(Cells[row]) == number
            )
                (Cells[row], Emptied) = ("", Emptied + 1);
        return Emptied - before;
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
