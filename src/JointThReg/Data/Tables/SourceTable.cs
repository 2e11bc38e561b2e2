namespace JointThReg.Data.Tables;

/// <summary>A header, and then the cells of just those columns that were asked for before loading.</summary>
internal abstract class SourceTable
{
    private readonly Dictionary<int, TextColumn> _kept = [];

    public abstract string Path { get; }

    public abstract InputFile File { get; }

    public abstract IReadOnlyList<string> Header { get; }

    public virtual IEnumerable<TextColumn> Columns => _kept.Values;

    /// <summary>For each loaded row, its number as a spreadsheet shows it.</summary>
    public List<int> Rows { get; } = [];

    /// <summary>The columns that were asked for, by their places in the header.</summary>
    protected IReadOnlyDictionary<int, TextColumn> Kept => _kept;

    public bool Has(string name) => Matches(name).Count > 0;

    public bool HasExactly(string name) => Header.Any(own => Cell.Clean(own) == Cell.Clean(name));

    /// <summary>Marks a column for loading. Null, and a problem, unless exactly one column has the name.</summary>
    public TextColumn? Select(string name, Findings findings) =>
        IndexOf(name, findings) is { } index ? Select(index) : null;

    /// <summary>Null, and a problem, unless exactly one column has the name.</summary>
    public int? IndexOf(string name, Findings findings)
    {
        var matches = Matches(name);
        if (matches is [var index])
            return index;
        var message =
            $"Columns {string.Join(" and ", matches.Take(5).Select(i => i + 1))} have the same name.";
        findings.Add(new Problem(message, "Give each its own.") { File = Path, Column = name });
        return null;
    }

    public TextColumn Select(int index) =>
        _kept.TryGetValue(index, out var column)
            ? column
            : _kept[index] = new TextColumn(this, Header[index]);

    /// <summary>A column of limits or flags as it applies to one marker: where rows were joined, each marker has its own cell.</summary>
    public virtual TextColumn OwnOf(TextColumn marker, TextColumn column) => column;

    /// <summary>The files' columns from which a column takes its cells.</summary>
    public virtual IEnumerable<TextColumn> SourcesOf(TextColumn column) => [column];

    /// <summary>Where the user sees a cell.</summary>
    /// <param name="index">-1 for the whole column, which has no row.</param>
    public virtual (string File, int? Row, string Column) PlaceOf(TextColumn column, int index) =>
        (Path, index < 0 ? null : Rows[index], column.Name);

    /// <summary>A cell's row, for a message that is placed at another cell of the column.</summary>
    public virtual string RowOf(TextColumn column, int index) => $"row {Rows[index]}";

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
