using JointThReg.Data;
using JointThReg.Data.Tables;

namespace JointThReg.Workflows.Verify;

/// <summary>A small table of results, read with the same care as data. Its problems are gathered until <see cref="Done"/>.</summary>
internal sealed class ResultTable
{
    private readonly Findings _findings = new();
    private readonly Dictionary<string, TextColumn> _columns = [];

    public ResultTable(string path, params string[] columns)
    {
        using var table = Open(path, _findings);
        if (columns.FirstOrDefault(name => !table.Has(name)) is { } missing)
            throw UserFile.Refuse(
                path,
                $"There is no column '{missing}'.",
                $"The table needs the columns {string.Join(", ", columns)}."
            );
        foreach (var name in columns)
            if (table.Select(name, _findings) is { } column)
                _columns[name] = column;
        table.Load(null, _findings);
        Done();
        Count = table.Rows.Count;
    }

    public int Count { get; }

    public static bool Has(string path, string column)
    {
        using var table = Open(path, new());
        return table.Has(column);
    }

    /// <summary>Without the apostrophe that keeps a spreadsheet from running it.</summary>
    public string Text(int row, string column) =>
        _columns[column].Cells[row] is ['\'', .. var rest] text && SafeText.ForSpreadsheet(rest) == text
            ? rest
            : _columns[column].Cells[row];

    /// <summary>NaN, and a problem, unless the cell has a finite number.</summary>
    public double Number(int row, string column) => _columns[column].Number(row, _findings) ?? double.NaN;

    /// <summary>NaN for a value that is undefined or infinite.</summary>
    public double NumberIfAny(int row, string column) =>
        Text(row, column) is "" or "Inf" or "-Inf" ? double.NaN : Number(row, column);

    public void Refuse(int row, string column, string kind, string message, string remedy) =>
        _findings.Add(kind, _columns[column].Problem(row, message, remedy));

    public void Done() => _findings.ThrowIfAny();

    private static FileTable Open(string path, Findings findings) =>
        new(TableFile.Open(UserFile.Open(path), path, "results", new(), findings), path);
}
