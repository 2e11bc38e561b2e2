using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>Reads each subject's event or censoring time, and which of the two it is.</summary>
internal sealed class OutcomeReader(ModelColumns columns, Roster roster, Clock clock, Findings findings)
{
    private readonly bool[] _hasLower = roster.HasValue(columns.EventTimeLower);
    private readonly bool _atLastVisit = columns.Spec.Sample.CensorAtLastVisit;

    /// <inheritdoc cref="EventReader.Rivals"/>
    public List<string> Rivals { get; private set; } = [];

    public Outcome[] Read()
    {
        if (columns.EventTime is not { } times)
            return [.. Enumerable.Repeat(new Outcome(0, false), roster.Ids.Count)];
        var advice =
            NameHints.FindLastContact(times.Table) is { } name && !columns.Spec.Columns.Contains(name)
                ? $"if {Spelling.Quote(name)} has the censoring times, add --censor-time {ColumnArgument.ForShell(name)}."
                : null;
        var rows = roster.ValueRows(
            times,
            "Give one event or censoring time for each subject.",
            advice is null
                ? "Fill it in, name a column of censoring times with --censor-time, or censor such subjects with --censor-at-last-visit."
                : $"Fill it in; or, {advice}",
            subject => MayLackTime(subject) || columns.CensorTime is not null
        );
        var reader = new EventReader(columns.Event!, columns.Spec.Data, findings);
        var causes =
            columns.Event == times
                ? Array.ConvertAll(rows, row => row >= 0 ? 0 : (int?)null)
                : reader.Read(roster, subject => rows[subject] < 0 && _atLastVisit);
        var events = Array.ConvertAll(causes, cause => cause is not null);
        Rivals = reader.Rivals;
        CheckUntimed(times, rows, events);
        if (_atLastVisit && advice is not null && columns.CensorTime is null && rows.Contains(-1))
            findings.Warnings.Add(
                $"Subjects with no event time are censored at their last visit, which may be too early: {advice}"
            );

        var ends = columns.CensorTime is { } censorTimes
            ? WithCensorTimes(censorTimes, rows, events)
            : Array.ConvertAll(rows, row => (Column: times, Row: row));
        Outcome[] outcomes =
        [
            .. ends.Select((end, subject) => Read(end.Column, end.Row, subject, causes[subject])),
        ];
        foreach (var used in ends.GroupBy(end => end.Column, end => end.Row))
            clock.WarnOfOddTimes(used.Key, used);
        new OutcomeBounds(columns, roster, clock, findings).Apply(
            outcomes,
            Array.ConvertAll(ends, end => end.Row < 0 ? null : end.Column.Cells[end.Row])
        );
        return outcomes;
    }

    private bool MayLackTime(int subject) => _atLastVisit || _hasLower[subject];

    private Outcome Read(TextColumn column, int row, int subject, int? cause)
    {
        var hadEvent = cause is not null;
        if (row < 0 || clock.Elapsed(column, row, subject) is not { } time)
            return default;
        if (time < 0 || (time == 0 && hadEvent))
        {
            var what = hadEvent
                ? $"has the event at {column.Cells[row]}, not after"
                : $"is censored at {column.Cells[row]}, before";
            findings.Add(
                "not after the origin",
                column.Problem(
                    row,
                    $"{roster.Name(subject)} {what} the origin ({clock.Origin(subject)}).",
                    "Choose an earlier --origin, correct the time, or remove the subject; if the time means missing, name it with --missing."
                )
            );
        }
        return new(time, hadEvent, Cause: cause ?? 0);
    }

    /// <summary>Of those who had the event, but have no time for it.</summary>
    private void CheckUntimed(TextColumn times, int[] rows, bool[] events)
    {
        var (places, censored) = (roster.FirstRows(times.Table), 0);
        foreach (var subject in Enumerable.Range(0, rows.Length).Where(i => rows[i] < 0 && events[i]))
            if (_hasLower[subject] || columns.CensorTime is not null)
                findings.Add(
                    _hasLower[subject] ? "no end of the interval" : "no time of the event",
                    times.Problem(
                        places[subject],
                        _hasLower[subject]
                            ? $"{roster.Name(subject)} had the event after the time in {Spelling.Quote(columns.EventTimeLower!.Name)}, but has no time by which it had happened."
                            : $"{roster.Name(subject)} had the event, but has no time for it.",
                        "Fill it in, or mark the subject as censored."
                    )
                );
            else
                censored++;
        if (_atLastVisit && censored > 0)
            findings.Warnings.Add(
                $"{Spelling.Count(censored, "subject")} had the event but no event time, and will count as censored at the last visit. "
                    + "That is wrong for any whose event came before it."
            );
    }

    /// <returns>For each subject the cell of their time; its row is -1 where they have none.</returns>
    private (TextColumn Column, int Row)[] WithCensorTimes(TextColumn column, int[] timeRows, bool[] events)
    {
        var times = columns.EventTime!;
        var rows = roster.ValueRows(
            column,
            "Give one censoring time for each subject.",
            "A subject without the event needs a censoring time: fill it in, or add --censor-at-last-visit.",
            subject => events[subject] || timeRows[subject] >= 0 || MayLackTime(subject)
        );
        var timed = Enumerable.Range(0, rows.Length).Where(i => !events[i] && timeRows[i] >= 0).ToList();
        var (own, other) = (Spelling.Quote(column.Name), Spelling.Quote(times.Name));
        if (timed.Count(i => rows[i] < 0) is > 0 and var without)
            findings.Notes.Add(
                $"For {Spelling.Count(without, "censored subject")}, {own} is missing, and censoring is at {other}."
            );
        if (
            timed.FindAll(i => rows[i] >= 0 && !Cell.Same(column.Cells[rows[i]], times.Cells[timeRows[i]]))
            is [var first, ..] both
        )
            findings.Warn(
                times.Problem(
                    timeRows[first],
                    $"For {Spelling.Count(both.Count, "censored subject")}, the first of them here, this column has a time too, but censoring is at {own}.",
                    "Check that they had no event, and that their follow-up ends there."
                )
            );
        return [.. rows.Select((row, i) => events[i] || row < 0 ? (times, timeRows[i]) : (column, row))];
    }
}
