using JointThReg.Specification;

namespace JointThReg.Data.Layouts.Signs;

/// <summary>Notices numbered columns where a marker or the time was looked for, or where no column was named.</summary>
internal static class WideSigns
{
    public static IEnumerable<Sign> Of(List<Survey> data, bool toFit)
    {
        var (spec, names) = (data[0].Spec, data.SelectMany(survey => survey.Header).ToList());
        var times = WideForm.Of(names, spec.Data.Time);
        var named = spec
            .Markers.Select(marker => WideForm.Of(names, spec.Layout.Value ?? marker.Column))
            .Where(set => set.Count > 1)
            .ToList();
        var sets = WideForm.Sets(names, 2).ToList();
        var hasTime = names.Contains(spec.Data.Time, StringComparer.OrdinalIgnoreCase);
        var isAsked = spec.Layout.Wide || data.Count > 1;
        // FSH0 was named as the marker, or nothing was.
        List<string> stems =
            !toFit || named.Count > 0 ? []
            : spec.ChooseColumns
                ? [.. sets.Where(set => set.Count() > 2 && IsMarker(set)).Select(set => set.Key).Take(2)]
            :
            [
                .. spec
                    .Markers.Select(marker =>
                        sets.Find(set => set.Contains(marker.Column, StringComparer.OrdinalIgnoreCase))?.Key
                    )
                    .OfType<string>()
                    .Distinct(),
            ];
        var isLong =
            hasTime
            && times.Count == 0
            && data.Exists(survey => Survey.Distinct(survey.Rows, survey.Ids) < survey.Rows.Length);
        if (
            (named.Count == 0 && stems.Count == 0)
            || isLong
            || (isAsked && (times.Count > 0 || spec.Layout.TimeFromNames))
        )
            yield break;

        var evidence = data[0]
            .Evidence(WideForm.Sentence(named.FirstOrDefault() ?? WideForm.Of(names, stems[0])));
        var wide = spec with { Layout = spec.Layout with { Wide = true } };
        wide = stems.Count > 0 ? Sign.WithMarkers(wide, stems) : wide;
        (string, string?)[] flags = [("--wide", null), .. Sign.Markers(stems)];
        if (times.Count > 0)
        {
            yield return new(evidence, wide, flags);
            yield break;
        }
        // An age is often in whole years, where another clock is exact.
        var clocks = sets.Select(set => set.Key)
            .Where(LayoutNames.IsClock)
            .OrderBy(stem => stem.Contains("age", StringComparison.OrdinalIgnoreCase))
            .ToList();
        foreach (var clock in clocks)
            yield return new(
                evidence,
                wide with
                {
                    Data = spec.Data with { Time = clock },
                },
                [.. flags, ("--time", clock)]
            );
        if (clocks.Count == 0 && !spec.ChooseColumns)
            yield return new(
                evidence,
                wide with
                {
                    Layout = wide.Layout with { TimeFromNames = true },
                },
                [.. flags, ("--time-from-names", null)]
            )
            {
                Otherwise =
                    "No numbered columns look like the visits' times: name their stem with --time, unless the numbers are the times.",
            };

        bool IsMarker(IGrouping<string, string> set) =>
            !LayoutNames.IsClock(set.Key)
            && !set.Key.Equals(spec.Data.Time, StringComparison.OrdinalIgnoreCase)
            && data.Exists(survey =>
                survey[set.First()] is { } column && Survey.IsMeasured(column, survey.Rows)
            );
    }
}
