using JointThReg.Data.Columns;
using JointThReg.Data.Tables;

namespace JointThReg.Data.Readers;

/// <summary>Reads each subject's event or censoring time, and which of the two it is.</summary>
internal sealed class OutcomeReader(ModelColumns columns, Roster roster, Clock clock, Findings findings)
{
    public Outcome[] Read()
    {
        if (columns.EventTime is not { } times)
            return [.. Enumerable.Repeat(new Outcome(0, false), roster.Ids.Count)];
        var (hasLower, atLastVisit) = (
            roster.HasValue(columns.EventTimeLower),
            columns.Spec.Sample.CensorAtLastVisit
        );
        var rows = roster.ValueRows(
            times,
            "Give one event or censoring time for each subject.",
            "Fill it in, or censor such subjects with --censor-at-last-visit.",
            subject => atLastVisit || hasLower[subject]
        );
        var events =
            columns.Event == times
                ? Array.ConvertAll(rows, row => row >= 0)
                : ReadEvents(subject => rows[subject] < 0 && atLastVisit);
        var untimed = rows.Where((row, subject) => row < 0 && events[subject] && !hasLower[subject]).Count();
        if (atLastVisit && untimed > 0)
            findings.Warnings.Add(
                $"{Spelling.Count(untimed, "subject")} had the event but no event time, and will count as censored at the last visit. "
                    + "That is wrong for any whose event came before it."
            );
        var (outcomes, places) = (new Outcome[rows.Length], roster.FirstRows(times.Table));
        foreach (var (subject, row) in rows.Index())
        {
            if (row < 0 && events[subject] && hasLower[subject])
                findings.Add(
                    "no end of the interval",
                    times.Problem(
                        places[subject],
                        $"{roster.Name(subject)} had the event after the time in {Spelling.Quote(columns.EventTimeLower!.Name)}, but has no time by which it had happened.",
                        "Fill it in, or mark the subject as censored."
                    )
                );
            if (row < 0 || clock.Elapsed(times, row, subject) is not { } time)
                continue;
            outcomes[subject] = new(time, events[subject]);
            if (time > 0 || (time == 0 && !events[subject]))
                continue;
            var what = events[subject]
                ? $"has the event at {times.Cells[row]}, not after"
                : $"is censored at {times.Cells[row]}, before";
            findings.Add(
                "not after the origin",
                times.Problem(
                    row,
                    $"{roster.Name(subject)} {what} the origin ({clock.Origin(subject)}).",
                    "Choose an earlier --origin, correct the time, or remove the subject; if the time means missing, name it with --missing."
                )
            );
        }
        clock.WarnOfCodes(times, rows);
        new OutcomeBounds(columns, roster, clock, findings).Apply(outcomes, rows);
        return outcomes;
    }

    private bool[] ReadEvents(Func<int, bool> mayLack)
    {
        var (column, eventValue) = (columns.Event!, columns.Spec.Data.EventValue);
        var rows = roster.ValueRows(
            column,
            "Give the subject's final status on all of their rows, or on just one.",
            "Fill it in, or remove the subject.",
            mayLack
        );
        var counts = rows.Where(row => row >= 0).CountBy(row => column.Cells[row]).ToDictionary();
        List<string> codes = [.. Cell.Sort(counts.Keys, code => code)];
        if (eventValue is null && codes.Find(code => Cell.Truth(code) is null) is { } other)
            findings.Add(
                column,
                $"The event's codes are {Spelling.List(codes)}, and not 0/1, TRUE/FALSE or yes/no.",
                "Name the code of the event with --event-value; every other code then means censored.",
                column.Cells.IndexOf(other)
            );

        var eventCodes = codes.Where(code => IsEvent(columns.Spec.Data, code)).ToHashSet();
        if (eventValue is not null && codes.Count > 0)
            Explain(column, eventValue, [.. codes.Except(eventCodes)], counts);
        return [.. rows.Select(row => row >= 0 && eventCodes.Contains(column.Cells[row]))];
    }

    public static bool IsEvent(Specification.DataSpec data, string code) =>
        data.EventValue is null ? Cell.Truth(code) == true : Cell.Matches(code, data.EventValue);

    /// <summary>Every other code means censored, a mistyped one too, so the user is shown them.</summary>
    private void Explain(
        TextColumn column,
        string eventValue,
        List<string> others,
        Dictionary<string, int> counts
    )
    {
        const int MostCodes = 10;
        var name = Spelling.Quote(eventValue);
        if (others.Count == counts.Count)
        {
            var remedy = Spelling.Suggest(eventValue, others, "Give --event-value one of");
            findings.Add(column, $"There are no events: no subject has the code {name}.", remedy);
            return;
        }
        if (others.Count < 2)
            return;
        var listed = others
            .Take(MostCodes)
            .Select(code => $"{Spelling.Quote(code)} ({Spelling.Count(counts[code], "subject")})");
        var sentence =
            $"In {Spelling.Quote(column.Name)}, {name} is the event; these count as censored: {string.Join(", ", listed)}"
            + (others.Count > MostCodes ? $" and {others.Count - MostCodes:N0} more codes." : ".");
        var isOdd =
            others.Count > MostCodes
            || others.Exists(code => Cell.Number(code) is null != Cell.Number(eventValue) is null);
        (isOdd ? findings.Warnings : findings.Notes).Add(sentence);
    }
}
