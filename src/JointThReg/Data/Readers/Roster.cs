using JointThReg.Data.Tables;
using JointThReg.Files;

namespace JointThReg.Data.Readers;

/// <summary>The subjects, in the order first met, and which rows of each file are theirs.</summary>
internal sealed class Roster
{
    private readonly Dictionary<SourceTable, int[]> _owners = [];
    private readonly Dictionary<SourceTable, int[]> _firstRows = [];
    private readonly SourceTable _listing;

    /// <param name="dataId">Null when each row is a subject, whose id is its number among the rows of data.</param>
    public Roster(SourceTable data, TextColumn? dataId, TextColumn? subjectsId, Findings findings)
    {
        _listing = subjectsId?.Table ?? data;
        HasIds = dataId is not null;
        if (dataId is null)
        {
            Ids.AddRange(Enumerable.Range(1, data.Rows.Count).Select(number => $"{number}"));
            _owners[data] = _firstRows[data] = [.. Enumerable.Range(0, data.Rows.Count)];
            return;
        }

        var known = new Dictionary<string, int>();
        Assign(subjectsId ?? dataId, known, findings);
        if (subjectsId is not null)
            Assign(dataId, known, findings);
    }

    public List<string> Ids { get; private set; } = [];

    public bool HasIds { get; }

    /// <summary>For each row of the table, its subject; -1 where they were removed, or a problem has been reported.</summary>
    public int[] Owners(SourceTable table) => _owners[table];

    /// <summary>Removes the other subjects, and numbers these anew.</summary>
    public void Retain(bool[] kept)
    {
        var next = 0;
        var numbers = Array.ConvertAll(kept, stays => stays ? next++ : -1);
        Ids = [.. Ids.Where((_, subject) => kept[subject])];
        foreach (var table in _owners.Keys.ToList())
        {
            _owners[table] = Array.ConvertAll(_owners[table], owner => owner < 0 ? -1 : numbers[owner]);
            _firstRows[table] = [.. _firstRows[table].Where((_, subject) => kept[subject])];
        }
    }

    /// <summary>For each subject, whether any of their rows fills the column.</summary>
    public bool[] HasValue(TextColumn column)
    {
        var filled = new bool[Ids.Count];
        foreach (var (row, subject) in Owners(column.Table).Index())
            if (subject >= 0 && !Cell.IsMissing(column.Cells[row]))
                filled[subject] = true;
        return filled;
    }

    /// <summary>
    /// For each subject, the row that holds their value of a column that may not change between their
    /// rows; -1 where they have none. Their other rows may leave it empty.
    /// </summary>
    /// <param name="mayLack">The subjects for whom having no value is not a problem.</param>
    public int[] ValueRows(
        TextColumn column,
        string remedyIfChanging,
        string remedyIfAbsent,
        Findings findings,
        Func<int, bool>? mayLack = null
    )
    {
        var (owners, cells) = (Owners(column.Table), column.Cells);
        var rows = Enumerable.Repeat(-1, Ids.Count).ToArray();
        var changing = new HashSet<int>();
        for (var row = 0; row < cells.Count; row++)
        {
            var subject = owners[row];
            if (subject < 0 || Cell.IsMissing(cells[row]))
                continue;
            var first = rows[subject];
            if (first < 0)
                rows[subject] = row;
            else if (!Cell.Same(cells[first], cells[row]) && changing.Add(subject))
            {
                var message =
                    $"{Name(subject)} has {Spelling.Quote(cells[row])} here but "
                    + $"{Spelling.Quote(cells[first])} in row {column.Table.Rows[first]}.";
                findings.Add("changes within a subject", column.Problem(row, message, remedyIfChanging));
            }
        }
        for (var subject = 0; subject < rows.Length; subject++)
        {
            if (rows[subject] >= 0 || mayLack?.Invoke(subject) == true)
                continue;
            var problem = column.Problem($"{Name(subject)} has no value.", remedyIfAbsent);
            findings.Add("no value", problem with { Row = FirstRow(column.Table, subject) });
        }
        return rows;
    }

    /// <summary>Whether any subject has two different values of the column.</summary>
    public bool Varies(TextColumn column)
    {
        var firsts = new string?[Ids.Count];
        foreach (var (row, subject) in Owners(column.Table).Index())
            if (
                subject >= 0
                && column.Cells[row] is var text
                && !Cell.IsMissing(text)
                && !Cell.Same(firsts[subject] ??= text, text)
            )
                return true;
        return false;
    }

    /// <summary>As a spreadsheet numbers it; null if the subject has no row there.</summary>
    public int? FirstRow(SourceTable table, int subject) =>
        _firstRows[table][subject] is >= 0 and var first ? table.Rows[first] : null;

    /// <summary>The subject as the start of a sentence.</summary>
    public string Name(int subject) => HasIds ? $"Subject {Spelling.Quote(Ids[subject])}" : "The subject";

    private void Assign(TextColumn ids, Dictionary<string, int> known, Findings findings)
    {
        var owners = _owners[ids.Table] = new int[ids.Cells.Count];
        var strangers = new HashSet<string>();
        foreach (var (row, id) in ids.Cells.Index())
        {
            owners[row] = -1;
            if (Cell.IsMissing(id))
                findings.Add(
                    "no id",
                    ids.Problem(row, "The id is missing.", "Give every row its subject's id.")
                );
            else if (known.TryGetValue(id, out var subject))
                owners[row] = subject;
            else if (ids.Table == _listing)
            {
                owners[row] = known[id] = Ids.Count;
                Ids.Add(id);
            }
            else if (strangers.Add(id))
                findings.Add(
                    "unknown id",
                    ids.Problem(
                        row,
                        $"The id {Spelling.Quote(id)} is not in {_listing.File.Name}.",
                        "Add the subject there, or spell the id alike in both files: ids are text, so 007 is not 7."
                    )
                );
        }

        var firstRows = _firstRows[ids.Table] = [.. Enumerable.Repeat(-1, Ids.Count)];
        for (var row = owners.Length - 1; row >= 0; row--)
            if (owners[row] >= 0)
                firstRows[owners[row]] = row;
    }
}
