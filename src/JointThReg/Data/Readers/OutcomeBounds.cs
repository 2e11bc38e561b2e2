using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>Adds to the outcomes the times at which subjects were known to be event-free: at entry, and last before the event.</summary>
internal sealed class OutcomeBounds(ModelColumns columns, Roster roster, Clock clock, Findings findings)
{
    /// <param name="times">Each subject's event or censoring time as written; null where they have none.</param>
    public void Apply(Outcome[] outcomes, string?[] times)
    {
        if (columns.Entry is { } entries)
            ReadEntries(entries, outcomes, times);
        if (columns.EventTimeLower is { } lowers)
            ReadLowers(lowers, outcomes, times);
    }

    private void ReadEntries(TextColumn column, Outcome[] outcomes, string?[] times)
    {
        var rows = roster.ValueRows(
            column,
            "Give one time of entry for each subject.",
            "Fill it in; for a subject who was followed from the origin, give the origin."
        );
        foreach (var (subject, row) in rows.Index())
        {
            if (row < 0 || clock.Elapsed(column, row, subject) is not (> 0 and var entry))
                continue;
            var outcome = outcomes[subject] = outcomes[subject] with { Entry = entry };
            if (outcome.Time < entry || (outcome.HadEvent && outcome.Time == entry))
                findings.Add(
                    "not before the event time",
                    column.Problem(
                        row,
                        $"{roster.Name(subject)} enters at {column.Cells[row]}, but {(outcome.HadEvent ? "has the event" : "is censored")} at {times[subject]}.",
                        "A subject is event-free and under observation at entry: correct one of the times, or remove the subject."
                    )
                );
        }
        clock.WarnOfOddTimes(column, rows);
        if (Array.TrueForAll(outcomes, outcome => outcome.Entry == 0))
            findings.Warnings.Add(
                $"No time in {Spelling.Quote(column.Name)} is after the origin, so no entry is delayed. Check that it is on the event time's clock."
            );
    }

    private void ReadLowers(TextColumn column, Outcome[] outcomes, string?[] times)
    {
        var rows = roster.ValueRows(
            column,
            "Give each subject one time: the last at which they were known to be event-free.",
            "",
            _ => true
        );
        var (raised, unused, alone) = (0, 0, 0);
        foreach (var (subject, row) in rows.Index())
        {
            var outcome = outcomes[subject];
            if (row < 0 || clock.Elapsed(column, row, subject) is not { } lower || lower == outcome.Time)
                continue;
            if (times[subject] is not null && !outcome.HadEvent)
            {
                unused++;
                continue;
            }
            if (lower > outcome.Time)
                findings.Add(
                    "after the event time",
                    column.Problem(
                        row,
                        $"{roster.Name(subject)} is event-free at {column.Cells[row]}, but has had the event by {times[subject]}.",
                        "Correct one of the times, or check that --event-time-lower and --event-time are not swapped."
                    )
                );
            if (lower < outcome.Entry)
                (lower, raised) = (outcome.Entry, raised + 1);
            if (times[subject] is null)
                (outcomes[subject], alone) = (outcome with { Time = lower }, alone + 1);
            else
                outcomes[subject] = outcome with { Lower = lower };
        }
        clock.WarnOfOddTimes(column, rows);

        var name = Spelling.Quote(column.Name);
        var start = columns.Entry is null ? "the origin" : "the origin or the entry";
        Note(raised, "subject", $"{name} is before {start}, and is raised to it.");
        Note(
            unused,
            "censored subject",
            $"{name} is not used: censoring is at {Spelling.Quote((columns.CensorTime ?? columns.EventTime)!.Name)}."
        );
        Note(alone, "subject", $"there is only {name}, and censoring is at that time.");
        ReadEmptyLowers(column, outcomes, rows, start);
        if (Array.TrueForAll(outcomes, outcome => outcome.Lower is null))
            findings.Notes.Add($"No event has an earlier time in {name}, so every event time is exact.");
    }

    /// <summary>Some files leave the cell empty for an exact event, and others for one that came before the first examination.</summary>
    private void ReadEmptyLowers(TextColumn column, Outcome[] outcomes, int[] rows, string start)
    {
        List<int> empty =
        [
            .. Enumerable.Range(0, rows.Length).Where(i => rows[i] < 0 && outcomes[i].HadEvent),
        ];
        var meaning = columns.Spec.Data.EmptyLower;
        if (meaning == EmptyLower.Entry)
        {
            empty.ForEach(i => outcomes[i] = outcomes[i] with { Lower = outcomes[i].Entry });
            Note(
                empty.Count,
                "event",
                $"{Spelling.Quote(column.Name)} is missing, and the interval starts at {start}."
            );
        }
        else if (meaning is null && empty.Count > 0)
            findings.Warn(
                column.Problem(
                    roster.FirstRows(column.Table)[empty[0]],
                    $"The lower time is missing for {Spelling.Count(empty.Count, "event")}, the first of them here, and such an event is read as exact.",
                    $"If it came at any time since {start}, as before a first examination, add --empty-lower entry; otherwise confirm this with --empty-lower exact."
                )
            );
    }

    private void Note(int count, string noun, string rest)
    {
        if (count > 0)
            findings.Notes.Add($"For {Spelling.Count(count, noun)}, {rest}");
    }
}
