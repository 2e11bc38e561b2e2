using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts.Signs;

/// <summary>Notices markers that have their own columns of times, as the repeating forms of REDCap do.</summary>
internal static class OwnTimeSigns
{
    public static IEnumerable<Sign> Of(List<Survey> data)
    {
        var spec = data[0].Spec;
        if (spec.Layout is { Wide: true } or { Test: not null })
            yield break;
        var found = (
            from survey in data
            from values in spec.ChooseColumns
                ? survey.Others.Where(column => !LayoutNames.IsClock(column.Name) && IsSeries(survey, column))
                : spec
                    .Markers.Where(marker => marker.TimeColumn is null)
                    .Select(marker => survey[marker.Column])
                    .OfType<TextColumn>()
            select (Survey: survey, Marker: values.Name, Time: TimeOf(survey, values))
        )
            .Where(one => one.Time is not null)
            .ToList();
        var own = found.FindAll(one => one.Time != one.Survey[spec.Data.Time]);
        // One column for all of them is just the visits' time, under a name that was not given.
        if (
            own.Count == 0
            || found
                .Select(one => one.Time!.Name)
                .Concat(spec.Markers.Select(marker => marker.TimeColumn).OfType<string>())
                .Distinct()
                .Count() < 2
        )
            yield break;

        var evidence = own[0]
            .Survey.Evidence(
                $"The markers have their own columns of times: {string.Join(", ", found.Select(one => $"{Spelling.Quote(one.Marker)} has {Spelling.Quote(one.Time!.Name)}"))}."
            ) with
        {
            Remedy =
                $"Name each with the marker's option time, as in --marker {ColumnArgument.ForShell($"{own[0].Marker}:time={own[0].Time!.Name}")}, or its key in the model file.",
        };
        if (spec.ChooseColumns)
        {
            var chosen = found.DistinctBy(one => one.Time).Take(2).ToList();
            yield return new(
                evidence,
                spec with
                {
                    Markers = chosen.ConvertAll(one => new MarkerSpec(one.Marker)
                    {
                        TimeColumn = one.Time!.Name,
                    }),
                    ChooseColumns = false,
                },
                [.. chosen.Select(one => ("--marker", (string?)$"{one.Marker}:time={one.Time!.Name}"))]
            );
            yield break;
        }
        var times = spec
            .Markers.Select(marker =>
                own.Find(one => one.Marker == one.Survey[marker.Column]?.Name).Time?.Name
            )
            .ToList();
        yield return new(
            evidence,
            spec with
            {
                Markers =
                [
                    .. spec.Markers.Zip(times, (marker, time) =>
                        marker with
                        {
                            TimeColumn = time ?? marker.TimeColumn,
                        }
                    ),
                ],
            }
        )
        {
            MarkerOptions = times
                .Index()
                .Where(time => time.Item is not null)
                .ToDictionary(time => time.Index, time => $"time={time.Item}"),
        };
    }

    /// <summary>Whether it is a measurement that changes within subjects, and not one of REDCap's own columns.</summary>
    private static bool IsSeries(Survey survey, TextColumn column)
    {
        var rows = Array.FindAll(survey.Rows, column.IsFilled);
        return !column.Name.StartsWith("redcap_", StringComparison.Ordinal)
            && Survey.IsMeasured(column, rows)
            && Survey.Distinct(rows, column) > 5
            && Survey.Distinct(rows, survey.Ids, column) > Survey.Distinct(rows, survey.Ids);
    }

    /// <summary>The visits' time if it is there at most of the values; otherwise the clock that is there at the fewest other rows.</summary>
    private static TextColumn? TimeOf(Survey survey, TextColumn values)
    {
        var rows = Array.FindAll(survey.Rows, values.IsFilled);
        if (rows.Length == 0)
            return null;
        if (survey[survey.Spec.Data.Time] is { } usual && 2 * rows.Count(usual.IsFilled) > rows.Length)
            return usual;
        return survey
            .Others.Where(column =>
                LayoutNames.IsClock(column.Name) && 10 * rows.Count(column.IsFilled) >= 9 * rows.Length
            )
            .Where(column => Survey.Distinct(rows, survey.Ids, column) > Survey.Distinct(rows, survey.Ids))
            .OrderBy(column => !column.Name.Contains(values.Name, StringComparison.OrdinalIgnoreCase))
            .ThenBy(column => survey.Rows.Count(column.IsFilled))
            .FirstOrDefault();
    }
}
