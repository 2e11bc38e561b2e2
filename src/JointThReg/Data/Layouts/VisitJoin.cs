using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>Settles which of the files' entries are one visit. The order of rows and files changes nothing.</summary>
internal sealed class VisitJoin(IReadOnlyList<PieceCells> pieces, ModelSpec spec, Findings findings)
{
    private readonly List<Entry> _unpaired = [];

    /// <summary>The entries of each row, that which gives its time first.</summary>
    public List<Entry[]> Rows()
    {
        foreach (var piece in pieces)
            piece.Forget();
        var rows = new List<Entry[]>();
        foreach (var subject in WithTimes(Entries()).GroupBy(entry => entry.Id))
        {
            var timed = subject
                .Select(entry => (Entry: entry, Time: TimeOf(entry)))
                .ToLookup(one => one.Time is not null);
            var (visit, start) = (new List<Entry>(), 0.0);
            foreach (var (entry, time) in timed[true].OrderBy(one => one.Time))
            {
                // As 0.4 - 0.1 is a hair over 0.3, a tie has some room.
                if (visit.Count > 0 && time - start > (spec.Layout.JoinWithin ?? 0) * (1 + 1e-9))
                    Close(visit, rows);
                start = visit.Count == 0 ? time!.Value : start;
                visit.Add(entry);
            }
            Close(visit, rows);
            rows.AddRange(timed[false].Select(one => (Entry[])[one.Entry]));
        }
        if (_unpaired is [var first, ..])
            findings.Warnings.Add(
                $"At {Spelling.Count(_unpaired.Count, "time")}, first in {first.Place}, a marker has several values and another has some too. "
                    + "Nothing says which belong together, so each is a visit of its own, and tells nothing of the markers' correlation."
            );
        return rows;
    }

    private double? TimeOf(Entry entry) =>
        // Until the markers are chosen, nothing says which rows may be joined.
        spec.ChooseColumns || entry.Cells.Piece.Time is null
            ? null
        : spec.Layout.TimeFromNames ? entry.Cells.Piece.Label.Number
        : entry.Clock.Cells.TimeAt(entry.Clock.Row);

    private void Close(List<Entry> visit, List<Entry[]> rows)
    {
        var (seen, repeats) = (0, false);
        foreach (var entry in visit)
            (seen, repeats) = (seen | entry.Markers, repeats || (seen & entry.Markers) != 0);
        // A row of other columns must not lend its time to the markers'.
        var holds = visit.ToLookup(entry => entry.Markers != 0);
        if (repeats)
        {
            rows.AddRange(holds[true].Select(own => (Entry[])[own, .. holds[false]]));
            var kinds = holds[true].Select(entry => entry.Markers).ToHashSet();
            if (kinds.Any(one => kinds.Any(other => (one & other) == 0)))
                _unpaired.Add(holds[true].First());
        }
        else if (visit.Count > 0)
            rows.Add([.. holds[true], .. holds[false]]);
        visit.Clear();
    }

    private List<Entry> Entries()
    {
        var entries = new List<Entry>();
        foreach (var file in pieces.GroupBy(piece => piece.Piece.File))
        {
            PieceCells[] own = [.. file];
            for (var row = 0; row < file.Key.Rows.Count; row++)
            {
                var before = entries.Count;
                foreach (var piece in own.AsSpan()[..^1])
                    if (piece.IsIn(row))
                        entries.Add(new(piece, row));
                if (entries.Count == before)
                    entries.Add(new(own[^1], row));
            }
        }
        return entries;
    }

    /// <summary>Gives the entries of a numbered visit whose file has no times those of the same visit in another file.</summary>
    private List<Entry> WithTimes(List<Entry> entries)
    {
        if (spec.Layout.TimeFromNames || !pieces.Any(Borrows))
            return entries;
        var clocks = entries.Where(entry => entry.Cells.Times?.IsFilled(entry.Row) is true).ToLookup(Key);
        return entries.ConvertAll(entry =>
        {
            if (
                !Borrows(entry.Cells)
                || clocks[Key(entry)].DistinctBy(TimeOf).ToList() is not [var clock, .. var others]
            )
                return entry;
            if (others is [var other, ..] && entry.Markers != 0)
                findings.Add(
                    "two times of one visit",
                    other.Cells.Times!.Problem(
                        other.Row,
                        $"The visit has another time in {clock.Place}, and the values in {entry.Place} have none of their own.",
                        "Give the visit one time."
                    )
                );
            return entry with { Clock = (clock.Cells, clock.Row) };
        });

        static bool Borrows(PieceCells cells) => cells is { Times: null, Piece.IsNumbered: true };

        static (string, VisitLabel, string?) Key(Entry entry) =>
            (entry.Id, entry.Cells.Piece.Label, entry.Cells.Piece.Time);
    }
}
