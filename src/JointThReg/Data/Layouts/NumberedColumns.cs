using JointThReg.Data.Tables;

namespace JointThReg.Data.Layouts;

/// <summary>The columns of one file that are some stem's, visit by visit.</summary>
internal sealed class NumberedColumns
{
    private readonly Dictionary<string, Dictionary<VisitLabel, int>> _stems = new(
        StringComparer.OrdinalIgnoreCase
    );

    /// <param name="taken">Columns that have another role, such as an event time named time2.</param>
    public NumberedColumns(
        FileTable file,
        IEnumerable<string> stems,
        IEnumerable<string> taken,
        Findings findings
    )
    {
        // IL61 is of IL6, and not of IL.
        string[] longestFirst = [.. stems.OrderByDescending(stem => stem.Length)];
        var passed = taken.Concat(longestFirst).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, name) in file.Header.Index().Where(column => !passed.Contains(column.Item)))
        {
            if (
                longestFirst
                    .Select(own => VisitLabel.Of(name, own))
                    .FirstOrDefault(found => found is not null)
                is not var (label, stem)
            )
                continue;
            if (!_stems.TryGetValue(stem, out var columns))
                _stems[stem] = columns = [];
            if (!columns.TryAdd(label, index))
                findings.Add(
                    new Problem(
                        $"This column and {Spelling.Quote(file.Header[columns[label]])} are of the same visit.",
                        "Rename one of them."
                    )
                    {
                        File = file.Path,
                        Column = name,
                    }
                );
        }
    }

    /// <summary>As the file spells them.</summary>
    public IEnumerable<string> Stems => _stems.Keys;

    public IEnumerable<int> Indices => _stems.Values.SelectMany(columns => columns.Values);

    public IEnumerable<VisitLabel> Labels => _stems.Values.SelectMany(columns => columns.Keys).Distinct();

    public bool Has(string stem) => _stems.ContainsKey(stem);

    /// <summary>The column's place in the header; null if the file has none.</summary>
    public int? Find(string stem, VisitLabel label) =>
        _stems.TryGetValue(stem, out var columns) && columns.TryGetValue(label, out var index) ? index : null;
}
