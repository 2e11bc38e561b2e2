using System.Text;

namespace JointThReg.Tests.Support.DataSets;

/// <param name="Cells">Null, or else all doubles, all dates or all strings.</param>
internal sealed record Column(string Name, object[] Cells)
{
    /// <summary>Only Stata and SPSS files hold them.</summary>
    public Dictionary<int, string> Labels { get; init; } = [];

    public bool IsText => Cells.Any(cell => cell is string);

    public bool IsDate => Cells.Any(cell => cell is DateTime);

    /// <summary>In bytes.</summary>
    public int Width => IsText ? Cells.Max(cell => Math.Max(1, Encoding.UTF8.GetByteCount($"{cell}"))) : 8;

    /// <summary>From CSV text without quotes. A column holds numbers, or dates as 2020-01-31, if all of its cells that are not empty do.</summary>
    public static Column[] Of(string csv)
    {
        var rows = Array.ConvertAll(Data.Sample.Lines(csv), line => line.Split(','));
        return
        [
            .. rows[0].Select((name, i) => new Column(name, Typed([.. rows[1..].Select(row => row[i])]))),
        ];
    }

    /// <summary>A date counts the units since the epoch.</summary>
    public double? Number(int row, DateTime epoch, int unitsInDay = 1) =>
        Cells[row] is DateTime date ? (date - epoch).TotalDays * unitsInDay : (double?)Cells[row];

    private static object[] Typed(string[] cells)
    {
        var typed = Array.ConvertAll<string, object>(cells, text => text == "" ? null
            : text is not ['0', not '.', ..] && double.TryParse(text, out var number) ? number
            : DateTime.TryParseExact(text, "yyyy-MM-dd", null, default, out var date) ? date
            : text);
        return typed.All(cell => cell is null or double) || typed.All(cell => cell is null or DateTime)
            ? typed
            : [.. cells.Select(text => text == "" ? null : text)];
    }
}
