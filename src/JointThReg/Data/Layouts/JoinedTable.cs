using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>A row for each visit, put together from the files' pieces. Each cell keeps its own file, row and column.</summary>
internal sealed class JoinedTable(
    IReadOnlyList<FileTable> files,
    IReadOnlyList<string> header,
    IReadOnlyList<Piece> pieces,
    ModelSpec spec,
    Findings findings
) : SourceTable
{
    /// <summary>Columns of limits or flags, each with the marker whose it is.</summary>
    private readonly Dictionary<TextColumn, string> _owners = [];

    /// <summary>For each cell, the place among its row's entries of the one that gave it.</summary>
    private readonly Dictionary<TextColumn, int[]> _givers = [];
    private List<PieceCells> _pieces = [];
    private List<Entry[]> _rows = [];

    public required bool IsNumbered { get; init; }

    public override string Path => files[0].Path + Others;

    public override InputFile File => files[0].File with { Name = files[0].File.Name + Others };

    public override IReadOnlyList<string> Header => header;

    public override IEnumerable<TextColumn> Columns => base.Columns.Concat(_owners.Keys);

    private string Others => files.Count > 1 ? $" (with {Spelling.Count(files.Count - 1, "more file")})" : "";

    public override TextColumn OwnOf(TextColumn marker, TextColumn column)
    {
        var own = new TextColumn(this, column.Name);
        _owners[own] = NameOf(marker);
        return own;
    }

    public override IEnumerable<TextColumn> SourcesOf(TextColumn column) =>
        pieces.Select(piece => piece.Select(NameOf(column))).OfType<TextColumn>().Distinct();

    /// <summary>Whether a column in use has cells that the files have under another name.</summary>
    public bool IsMadeUp(string name) =>
        Columns.Any(column =>
            column.Name.Equals(Cell.Clean(name), StringComparison.OrdinalIgnoreCase)
            && SourcesOf(column)
                .Any(source => !source.Name.Equals(column.Name, StringComparison.OrdinalIgnoreCase))
        );

    /// <summary>Marks for loading the files' columns behind those that were selected here.</summary>
    public void SelectSources()
    {
        _pieces = [.. pieces.Select(piece => new PieceCells(piece, spec, Columns.Select(NameOf)))];
        PieceChecks.RequireTimes(_pieces, spec, findings);
    }

    /// <summary>So that the results of tests which the model does not use can raise no error.</summary>
    public void EmptyOtherTests()
    {
        PieceChecks.RequireTests(_pieces, findings);
        foreach (
            var file in _pieces
                .Where(piece => piece.Piece.Tests is not null)
                .GroupBy(piece => piece.Piece.Tests!)
        )
        {
            var used = file.SelectMany(piece => piece.Codes).ToHashSet();
            var columns = file.SelectMany(piece =>
                _owners.Keys.Select(NameOf).Concat(piece.Piece.Markers).Select(piece.Piece.Select)
            );
            foreach (var column in columns.OfType<TextColumn>().Distinct())
                for (var row = 0; row < column.Cells.Count; row++)
                    if (!used.Contains(file.Key.Cells[row]))
                        column.Cells[row] = "";
        }
    }

    public int CountVisits() => new VisitJoin(_pieces, spec, new()).Rows().Count(row => row[0].Markers != 0);

    public void Join()
    {
        _rows = new VisitJoin(_pieces, spec, findings).Rows();
        Rows.AddRange(_rows.Select(row => row[0].Cells.Piece.File.Rows[row[0].Row]));
        foreach (var column in Columns)
            Fill(column);
    }

    public override (string File, int? Row, string Column) PlaceOf(TextColumn column, int index)
    {
        if (index < 0)
            return SourcesOf(column).DistinctBy(source => source.Table).ToList() is [var only]
                ? (only.Table.Path, null, column.Name)
                : (Path, null, column.Name);
        var entry = _rows[index][_givers.GetValueOrDefault(column)?[index] ?? 0];
        var (source, row) = Source(entry, NameOf(column));
        return source?.Table.PlaceOf(source, row) ?? entry.Cells.Piece.File.PlaceOf(column, entry.Row);
    }

    public override string RowOf(TextColumn column, int index)
    {
        var (file, row, name) = PlaceOf(column, index);
        return $"row {row}"
            + (
                name.Equals(column.Name, StringComparison.OrdinalIgnoreCase)
                    ? ""
                    : $", column {Spelling.Quote(name)}"
            )
            + (files.Count > 1 ? $" of {System.IO.Path.GetFileName(file)}" : "");
    }

    /// <summary>The name by which the pieces know a column: for a marker the model's, whose letter case may not be the header's.</summary>
    private string NameOf(TextColumn column) =>
        pieces.SelectMany(piece => piece.Markers).FirstOrDefault(name => name == column.Name)
        ?? spec.Markers.Select(marker => marker.Column)
            .FirstOrDefault(name => Has(name) && IndexOf(name, new()) == IndexOf(column.Name, new()))
        ?? column.Name;

    private bool IsTime(string name) => name.Equals(spec.Data.Time, StringComparison.OrdinalIgnoreCase);

    private (TextColumn? Column, int Row) Source(Entry entry, string name) =>
        IsTime(name) ? (entry.Clock.Cells.Times, entry.Clock.Row) : (entry.Cells[name], entry.Row);

    private void Fill(TextColumn column)
    {
        var (name, owner, givers) = (
            NameOf(column),
            _owners.GetValueOrDefault(column),
            _givers[column] = new int[_rows.Count]
        );
        var exclusions = spec
            .Sample.ExcludeVisits.Where(rule => rule.Column.Equals(name, StringComparison.OrdinalIgnoreCase))
            .ToList();
        // New subjects' outcomes serve only for a warning.
        var isUnused =
            spec.Data.NoEvent
            && ((string[])[spec.Data.EventTime, spec.Data.Event]).Contains(
                name,
                StringComparer.OrdinalIgnoreCase
            );
        var mayDiffer =
            isUnused || IsTime(name) || (owner is null && _owners.Keys.Any(own => own.Name == column.Name));
        column.HadCommas = SourcesOf(column).Any(source => source.HadCommas);
        foreach (var (row, entries) in _rows.Index())
        {
            var text = "";
            for (var i = 0; i < entries.Length; i++)
            {
                if (
                    TextOf(entries[i]) is not { } own
                    || (owner is not null && !Serves(entries, i, owner, name))
                )
                    continue;
                // A visit is left out if any of its tests says so.
                if (
                    Cell.IsMissing(text)
                        ? !Cell.IsMissing(own) || i == 0
                        : !Cell.IsMissing(own) && RowFilter.Matches(exclusions, own)
                )
                    (text, givers[row]) = (own, i);
                else if (!mayDiffer && exclusions.Count == 0 && !Cell.IsMissing(own) && !Cell.Same(text, own))
                    Disagree(entries[givers[row]], entries[i], name);
            }
            column.Cells.Add(text);
        }

        string? TextOf(Entry entry) =>
            spec.Layout.TimeFromNames && IsTime(name) && entry.Cells.Piece.IsNumbered
                ? $"{entry.Cells.Piece.Label}"
            : Source(entry, name) is ({ } source, var row) ? source.Cells[row]
            : null;
    }

    /// <summary>A marker's limit is that in its own row, and only where its file has no such column may another file give it.</summary>
    private static bool Serves(Entry[] entries, int i, string marker, string limit)
    {
        var own = Array.FindIndex(entries, entry => Holds(entry) && entry.Cells[marker]!.IsFilled(entry.Row));
        own = own >= 0 ? own : Array.FindIndex(entries, Holds);
        return i == own
            || (own >= 0 && entries[own].Cells[limit] is null && entries[i].Cells.Piece.Markers.Count == 0);

        bool Holds(Entry entry) => entry.Cells.Piece.Markers.Contains(marker);
    }

    private void Disagree(Entry first, Entry second, string name) =>
        findings.Add(
            "differs within a visit",
            second.Cells[name]!.Problem(
                second.Row,
                $"Subject {Spelling.Quote(second.Id)} has {second.Cells[name]!.Quote(second.Row)} here but {first.Cells[name]!.Quote(first.Row)} in {first.Place}, which is of the same visit.",
                "Give one value, on any or all of the visit's rows."
            )
        );
}
