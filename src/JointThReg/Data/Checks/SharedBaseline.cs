using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Notices a change from baseline, or a ratio to it: nearly every subject starts with one and the same value.</summary>
internal static class SharedBaseline
{
    private const int FewestSubjects = 8;

    /// <param name="series">Each subject's visits that have the marker.</param>
    public static void Warn(Cohort cohort, int q, List<Visit[]> series, Findings findings)
    {
        // What nearly all subjects share is the commonest value among any hundred of them.
        var value = series
            .Take(100)
            .SelectMany(own => Early(own).Select(visit => visit.Markers[q].Value).Distinct())
            .CountBy(value => value)
            .DefaultIfEmpty()
            .MaxBy(pair => pair.Value)
            .Key;
        List<double> starts =
        [
            .. series
                .SelectMany(own => Early(own).Where(visit => visit.Markers[q].Value == value).Take(1))
                .Select(visit => visit.Time),
        ];
        var count = starts.Count;
        if (count < Math.Max(FewestSubjects, 0.8 * series.Count))
            return;
        var (total, equal) = (
            series.Sum(own => own.Length),
            series.Sum(own => own.Count(visit => visit.Markers[q].Value == value))
        );
        if (total == count || 3 * (equal - count) > total - count)
            return;

        var (marker, data) = (cohort.Spec.Markers[q], cohort.Spec.Data);
        var rule =
            starts.Distinct().ToList() is [var time] && data.OriginColumn is null
                ? $" with --exclude-visits {ColumnArgument.ForShell($"{data.Time}={data.Origin + time:G12}")}"
                : "";
        findings.Warnings.Add(
            $"{Spelling.Quote(marker.Column)} is exactly {marker.Transform.Undo(value):G6} at the start for {count:N0} of {series.Count:N0} subjects, as a change from baseline is. "
                + $"Those values are not measurements, and distort the level and the variability. Use the raw values, or leave the baseline's visits out{rule}."
        );

        // A visit or two of screening may come before the baseline.
        IEnumerable<Visit> Early(Visit[] own) => own.Take(3).Where(visit => !visit.Markers[q].IsCensored);
    }
}
