using JointThReg.Common;
using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>The cells of one column in use, as text, with their places for messages.</summary>
internal sealed class TextColumn(TextTable table, string name)
{
    public TextTable Table => table;

    public string Name => name;

    public List<string> Cells { get; } = [];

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
