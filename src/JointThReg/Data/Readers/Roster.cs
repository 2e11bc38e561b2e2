using JointThReg.Data.Columns;
using JointThReg.Data.Tables;

namespace JointThReg.Data.Readers;

/// <summary>The subjects, in the order first met, and which rows of each file are theirs.</summary>
internal sealed class Roster
{
    private readonly Dictionary<SourceTable, int[]> _owners = [];
    private readonly Findings _findings;

    /// <param name="ids">As in <see cref="Columns.ModelColumns.Ids"/>. The last lists the subjects.</param>
    public Roster(SourceTable data, IReadOnlyList<TextColumn> ids, Findings findings)
    {
        (_findings, HasIds) = (findings, ids.Count > 0);
        if (!HasIds)
        {
            Ids.AddRange(Enumerable.Range(1, data.Rows.Count).Select(number => $"{number}"));
            _owners[data] = [.. Enumerable.Range(0, data.Rows.Count)];
        }
        var known = new Dictionary<string, int>();
        foreach (var column in ids.Reverse())
            Assign(column, ids[^1].Table, known);
    }

    public List<string> Ids { get; private set; } = [];

    public bool HasIds { get; }

    /// <summary>For each row of the table, its subject; -1 where they were removed, or a problem has been reported.</summary>
    public int[] Owners(SourceTable table) => _owners[table];

    /// <summary>Removes the other subjects, and numbers these anew, also in the arrays that <see cref="Owners"/> has given.</summary>
    public void Retain(bool[] kept)
    {
        var next = 0;
        var numbers = Array.ConvertAll(kept, stays => stays ? next++ : -1);
        Ids = [.. Ids.Where((_, subject) => kept[subject])];
        foreach (var owners in _owners.Values)
            for (var row = 0; row < owners.Length; row++)
                owners[row] = owners[row] < 0 ? -1 : numbers[owners[row]];
    }

    /// <summary>For each subject, the first of their rows that counts, or of them all; -1 where they have none.</summary>
    public int[] FirstRows(SourceTable table, Predicate<int>? counts = null)
    {
        var (owners, rows) = (Owners(table), Enumerable.Repeat(-1, Ids.Count).ToArray());
        for (var row = owners.Length - 1; row >= 0; row--)
            if (owners[row] >= 0 && counts?.Invoke(row) != false)
                rows[owners[row]] = row;
        return rows;
    }

    public int[] FirstRows(TextColumn column) => FirstRows(column.Table, column.IsFilled);

    /// <summary>For each subject, whether any of their rows fills the column.</summary>
    public bool[] HasValue(TextColumn? column) =>
        column is null ? new bool[Ids.Count] : Array.ConvertAll(FirstRows(column), row => row >= 0);

    /// <summary>Each subject who has two values of the column, with the first row of the second.</summary>
    public IEnumerable<(int Row, int Subject)> Changes(TextColumn column)
    {
        var (firsts, cells) = (FirstRows(column), column.Cells);
        return Owners(column.Table)
            .Index()
            .Where(own => own.Item >= 0 && column.IsFilled(own.Index))
            .Where(own => !Cell.Same(cells[firsts[own.Item]], cells[own.Index]))
            .DistinctBy(own => own.Item);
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
        Func<int, bool>? mayLack = null
    )
    {
        var (rows, places) = (FirstRows(column), FirstRows(column.Table));
        foreach (var (row, subject) in Changes(column))
        {
            var message =
                $"{Name(subject)} has {column.Quote(row)} here but "
                + $"{column.Quote(rows[subject])} in {column.RowOf(rows[subject])}.";
            _findings.Add("changes within a subject", column.Problem(row, message, remedyIfChanging));
        }
        for (var subject = 0; subject < rows.Length; subject++)
            if (rows[subject] < 0 && mayLack?.Invoke(subject) != true)
                _findings.Add(
                    "no value",
                    column.Problem(places[subject], $"{Name(subject)} has no value.", remedyIfAbsent)
                );
        return rows;
    }

    /// <summary>The subject as the start of a sentence.</summary>
    public string Name(int subject) => HasIds ? $"Subject {Spelling.Quote(Ids[subject])}" : "The subject";

    private void Assign(TextColumn ids, SourceTable listing, Dictionary<string, int> known)
    {
        var owners = _owners[ids.Table] = new int[ids.Cells.Count];
        var strangers = new HashSet<string>();
        foreach (var (row, id) in ids.Cells.Index())
        {
            owners[row] = -1;
            if (Cell.IsMissing(id))
                _findings.Add(
                    "no id",
                    ids.Problem(row, "The id is missing.", "Give every row its subject's id.")
                );
            else if (known.TryGetValue(id, out var subject))
                owners[row] = subject;
            else if (ids.Table == listing)
            {
                owners[row] = known[id] = Ids.Count;
                Ids.Add(id);
            }
            else if (strangers.Add(id))
                _findings.Add(
                    "unknown id",
                    ids.Problem(
                        row,
                        $"The id {Spelling.Quote(id)} is not in {listing.File.Name}.",
                        "Add the subject there, or spell the id alike in both files: ids are text, so 007 is not 7."
                    )
                );
        }
    }
}
