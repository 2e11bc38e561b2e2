using JointThReg.Data.Tables;

namespace JointThReg.Data.Layouts.Signs;

/// <summary>Notices start–stop rows: each of a subject's rows starts when another stops.</summary>
internal static class StartStopSigns
{
    public static IEnumerable<Sign> Of(Survey survey)
    {
        var (spec, data) = (survey.Spec, survey.Spec.Data);
        if (spec.Layout.StartStop || data.NoEvent || survey.Ids is null)
            return [];
        var pairs =
            from start in Columns(data.Time, LayoutNames.IsStart)
            from stop in Columns(data.EventTime, LayoutNames.IsStop)
            where start != stop && Abut(survey, start, stop)
            select (Start: start, Stop: stop);
        return pairs
            .Take(1)
            .Select(pair =>
            {
                var status = Columns(data.Event, LayoutNames.IsStatus).FirstOrDefault()?.Name ?? data.Event;
                (string Flag, string Given, string Found)[] roles =
                [
                    ("--time", data.Time, pair.Start.Name),
                    ("--event-time", data.EventTime, pair.Stop.Name),
                    ("--event", data.Event, status),
                ];
                return new Sign(
                    survey.Evidence(
                        $"The file has start–stop rows: each runs from {Spelling.Quote(pair.Start.Name)} to {Spelling.Quote(pair.Stop.Name)}, and a subject's last has their outcome."
                    ),
                    spec with
                    {
                        Data = data with
                        {
                            Time = pair.Start.Name,
                            EventTime = pair.Stop.Name,
                            Event = status,
                        },
                        Layout = spec.Layout with { StartStop = true },
                    },
                    [
                        ("--start-stop", null),
                        .. from role in roles
                        where !role.Given.Equals(role.Found, StringComparison.OrdinalIgnoreCase)
                        select (role.Flag, (string?)role.Found),
                    ]
                );
            });

        IEnumerable<TextColumn> Columns(string given, Func<string, bool> isLikely) =>
            survey
                .Header.Where(isLikely)
                .Prepend(given)
                .Select(name => survey[name])
                .OfType<TextColumn>()
                .Distinct();
    }

    private static bool Abut(Survey survey, TextColumn start, TextColumn stop)
    {
        var later = survey.Rows.Length - Survey.Distinct(survey.Rows, survey.Ids);
        var stops = survey
            .Rows.Where(row => stop.IsFilled(row) && stop.Cells[row] != start.Cells[row])
            .Select(Survey.Key(survey.Ids, stop))
            .ToHashSet();
        // A visit on the day of the event starts no row that stops later.
        var following = survey
            .Rows.Where(row => stop.Cells[row] != start.Cells[row])
            .Select(Survey.Key(survey.Ids, start))
            .Count(stops.Contains);
        return later > 0 && 2 * following > later;
    }
}
