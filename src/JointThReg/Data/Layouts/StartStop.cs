using JointThReg.Data.Columns;
using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>
/// Rows that each run from a visit to the next, as for a Cox model with covariates that change. The outcome is left on a
/// subject's last row alone, which is how any file may have it.
/// </summary>
internal sealed class StartStop(ModelColumns columns, TextColumn starts, Roster roster, Findings findings)
{
    /// <summary>What is wrong with a time is reported when it is read in earnest.</summary>
    private readonly Clock _clock = new(columns, roster, new());

    public static ModelColumns Apply(
        ModelColumns columns,
        VisitTables tables,
        Roster roster,
        Findings findings
    )
    {
        if (!columns.Spec.Layout.StartStop)
            return columns;
        var starts = tables.Visits.Select(columns.Spec.Data.Time, findings)!;
        var self = new StartStop(columns, starts, roster, findings);
        var subjects = self.InOrder(starts);
        foreach (var marker in columns.Markers)
            CarriedValues.Check(marker.Values, subjects, columns.Spec.Layout.DropCarried, findings);
        if (columns is not { EventTime: { } stops, Event: { } status })
            return columns;
        foreach (var column in ((TextColumn[])[stops, status]).Where(column => column.Table != starts.Table))
            findings.Add(
                column,
                "With --start-stop the outcome is in the rows of DATA, and this column is the subjects file's.",
                "Rename it there, or leave --start-stop out."
            );
        findings.ThrowIfAny();
        self.CheckIntervals(subjects, stops);
        self.CheckEvents(subjects, status);
        findings.ThrowIfAny();
        foreach (var row in subjects.SelectMany(rows => rows[..^1]))
            stops.Cells[row] = status.Cells[row] = "";
        return self.WithEntry(subjects);
    }

    private double? At(TextColumn times, int row) =>
        times.IsFilled(row) ? _clock.Elapsed(times, row, roster.Owners(times.Table)[row]) : null;

    /// <summary>Each subject's rows, the last to end last.</summary>
    private List<int[]> InOrder(TextColumn times)
    {
        var (owners, stops) = (
            roster.Owners(times.Table),
            columns.EventTime?.Table == times.Table ? columns.EventTime : null
        );
        return
        [
            .. Enumerable
                .Range(0, owners.Length)
                .Where(row => owners[row] >= 0)
                .GroupBy(
                    row => owners[row],
                    (_, rows) =>
                        rows.OrderBy(row => (At(times, row), stops is null ? null : At(stops, row))).ToArray()
                ),
        ];
    }

    private void CheckIntervals(List<int[]> subjects, TextColumn stops)
    {
        var gaps = new List<int>();
        foreach (var rows in subjects)
        foreach (var (j, row) in rows.Index())
        {
            var (start, stop) = (At(starts, row), At(stops, row));
            var before = j == 0 ? null : At(stops, rows[j - 1]);
            if (
                (
                    start is null ? starts
                    : stop is null ? stops
                    : null
                ) is
                { } unread
            )
                Refuse(
                    unread,
                    "no start or stop",
                    row,
                    $"{unread.Quote(row)} is not a time, and every row needs its start and its stop.",
                    "Correct it, or remove the row."
                );
            else if (stop < start)
                Refuse(
                    stops,
                    "stops before its start",
                    row,
                    $"The row stops at {stops.Cells[row]}, before its start at {starts.Cells[row]}.",
                    "--time names the start, and --event-time the stop."
                );
            else if (start < before)
                Refuse(
                    starts,
                    "overlap",
                    row,
                    $"The row starts at {starts.Cells[row]}, before {stops.RowOf(rows[j - 1])} stops at {stops.Cells[rows[j - 1]]}.",
                    "A subject's rows may not overlap: correct them, or pick one endpoint's with --where."
                );
            else if (start > before)
                gaps.Add(row);
        }
        if (gaps is [var first, ..])
            findings.Warnings.Add(
                $"There is a gap before {Spelling.Count(gaps.Count, "row")}, first {starts.RowOf(first)}. A subject counts as at risk, and event-free, in a gap too."
            );
    }

    private void CheckEvents(List<int[]> subjects, TextColumn status)
    {
        // Some files repeat the final status on every row.
        if (!roster.Changes(status).Any())
            return;
        var codes = new EventCodes(status, columns.Spec.Data.AnyEventValues);
        foreach (var rows in subjects)
            if (
                Array.FindIndex(rows, row => status.IsFilled(row) && codes.IsEvent(status.Cells[row]))
                    is >= 0
                        and var j
                && j < rows.Length - 1
            )
                Refuse(
                    status,
                    "event before the last row",
                    rows[j],
                    $"{roster.Name(roster.Owners(status.Table)[rows[j]])} has the event here, and goes on in {status.RowOf(rows[j + 1])}.",
                    "The model has one event for each subject: keep their rows up to the first, with --where if a column numbers the events."
                );
    }

    /// <summary>In this layout a late first start usually is a delayed entry, but it may be only a late first visit.</summary>
    private ModelColumns WithEntry(List<int[]> subjects)
    {
        if (columns.Entry == starts)
        {
            var entries = new TextColumn(starts.Table, starts.Name);
            entries.Cells.AddRange(starts.Cells);
            foreach (var row in subjects.SelectMany(rows => rows[1..]))
                entries.Cells[row] = "";
            return columns with { Entry = entries };
        }
        if (columns.Entry is null && subjects.Count(rows => At(starts, rows[0]) > 0) is > 0 and var late)
            findings.Warnings.Add(
                $"The first row of {Spelling.Count(late, "subject")} starts after the origin, from which they count as at risk. "
                    + $"If they entered only then, as a Cox model would take it, add --entry {ColumnArgument.ForShell(starts.Name)}."
            );
        return columns;
    }

    private void Refuse(TextColumn column, string kind, int row, string message, string remedy) =>
        findings.Add(kind, column.Problem(row, message, remedy));
}
