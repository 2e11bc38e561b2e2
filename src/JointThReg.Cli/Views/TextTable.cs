using JointThReg.Common;
using Spectre.Console;

namespace JointThReg.Cli.Views;

/// <summary>
/// Aligned plain text. Unlike Spectre's table it never wraps or cuts a number to fit a width, so a pipe gets the
/// same lines as a terminal.
/// </summary>
internal sealed class TextTable(params int[] rightAligned)
{
    private readonly List<string[]> _rows = [];

    public void Add(params IEnumerable<string> cells) => _rows.Add([.. cells.Select(SafeText.ForTerminal)]);

    public void Write(TextWriter output)
    {
        var widths = new int[_rows.Select(row => row.Length).DefaultIfEmpty().Max()];
        foreach (var row in _rows)
        foreach (var (i, cell) in row.Index())
            widths[i] = Math.Max(widths[i], cell.GetCellWidth());
        foreach (var row in _rows)
            output.WriteLine(("  " + string.Join("  ", row.Select(Pad))).TrimEnd());

        string Pad(string cell, int column)
        {
            var space = new string(' ', widths[column] - cell.GetCellWidth());
            return rightAligned.Contains(column) ? space + cell : cell + space;
        }
    }
}
