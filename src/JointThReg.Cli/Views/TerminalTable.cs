using Spectre.Console;

namespace JointThReg.Cli.Views;

/// <summary>Aligned plain text. Unlike Spectre's table it never wraps or cuts a number to fit a width.</summary>
internal sealed class TerminalTable(params int[] rightAligned)
{
    private const string Indent = "  ";

    private readonly List<string[]> _rows = [];

    public void Add(params IEnumerable<string> cells) => _rows.Add([.. cells.Select(SafeText.ForTerminal)]);

    /// <summary>To fit <paramref name="width"/>, closes up the columns, or else puts each row's label above it.</summary>
    public void Write(TextWriter output, int width = int.MaxValue)
    {
        var widths = new int[_rows.Max(row => row.Length)];
        foreach (var row in _rows)
        foreach (var (i, cell) in row.Index())
            widths[i] = Math.Max(widths[i], cell.GetCellWidth());
        var gap = Fits("  ") || !Fits(" ") ? "  " : " ";
        var stacked = !Fits(gap);
        foreach (var row in _rows)
        {
            if (stacked && row[0] != "")
                output.WriteLine(Indent + row[0]);
            var cells = row.Select((cell, column) => stacked && column == 0 ? "" : Pad(cell, column));
            output.WriteLine((Indent + string.Join(gap, cells)).TrimEnd());
        }

        // A terminal that does not know its size reports 0.
        bool Fits(string gap) =>
            width <= 0 || Indent.Length + widths.Sum() + gap.Length * (widths.Length - 1) <= width;

        string Pad(string cell, int column)
        {
            var space = new string(' ', widths[column] - cell.GetCellWidth());
            return rightAligned.Contains(column) ? space + cell : cell + space;
        }
    }
}
