using System.Globalization;
using JointThReg.Data;

namespace JointThReg.Tests.Support;

/// <summary>A file under Cases with some of its cells changed, to be read as <c>d.csv</c>.</summary>
internal sealed class Edited(string file = "clean.csv")
{
    private readonly List<List<string>> _rows =
    [
        .. File.ReadLines(Path.Combine(Case.Folder, file)).Select(line => line.Split(',').ToList()),
    ];

    public char Separator { get; init; } = ',';

    /// <summary>Fills a column, which is added if it is new. A cell of null stays as it is.</summary>
    public Edited Set(string column, Func<Row, object> cell)
    {
        if (!_rows[0].Contains(column))
            _rows.ForEach(row => row.Add(row == _rows[0] ? column : ""));
        foreach (var (index, cells) in _rows.Index().Skip(1))
            if (cell(new(index + 1, _rows[0], cells)) is { } value)
                cells[_rows[0].IndexOf(column)] = Convert.ToString(value, CultureInfo.InvariantCulture);
        return this;
    }

    public Edited Rename(string column, string name)
    {
        _rows[0][_rows[0].IndexOf(column)] = name;
        return this;
    }

    /// <summary>Adds a row, whose cells are between commas, with this number; by default at the end.</summary>
    public Edited Insert(string cells, int? number = null)
    {
        _rows.Insert(number - 1 ?? _rows.Count, [.. cells.Split(',')]);
        return this;
    }

    public LoadedCohort Read(string flags = "$M") => With(folder => Case.Read($"d.csv {flags}", folder));

    public LoadedCohort ReadsAsClean(string flags = "$M") =>
        With(folder => Case.ReadsAsClean($"d.csv {flags}", folder));

    public string Refusal(string flags = "$M") => With(folder => Case.Refusal($"d.csv {flags}", folder));

    /// <summary>Fails the test unless there is just one.</summary>
    public string Warning(string flags = "$M") => Assert.Single(Read(flags).Warnings);

    /// <param name="use">Is given the folder that has the file.</param>
    public T With<T>(Func<string, T> use)
    {
        using var folder = new TempFolder();
        var lines = _rows.Select(row =>
            string.Join(Separator, row.Select(cell => cell.Contains(Separator) ? $"\"{cell}\"" : cell))
        );
        File.WriteAllLines(folder["d.csv"], lines);
        return use(folder.Root);
    }

    /// <param name="Number">As a spreadsheet shows it.</param>
    public sealed record Row(int Number, List<string> Header, List<string> Cells)
    {
        public int Id => (int)this["id"];

        public bool HadEvent => this["event"] == 1;

        /// <summary>Null where the cell is empty.</summary>
        public double? this[string column] =>
            Text(column) is [_, ..] text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

        public string Text(string column) => Cells[Header.IndexOf(column)];
    }
}
