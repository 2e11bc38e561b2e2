using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Notices a change from baseline, or a ratio to it: nearly every subject starts with one and the same value.</summary>
internal static class SharedBaseline
{
    private const int FewestSubjects = 8;

    /// <param name="series">Each subject's visits that have the marker.</param>
    public static void Warn(Cohort cohort, int q, List<Visit[]> series, Findings findings)
    {
        // A visit or two of screening may come before the baseline.
        var starts = series
            .SelectMany(own =>
                own.Take(3)
                    .Where(visit => !visit.Markers[q].IsCensored)
                    .DistinctBy(visit => visit.Markers[q].Value)
            )
            .GroupBy(visit => visit.Markers[q].Value, visit => visit.Time)
            .MaxBy(times => times.Count());
        var count = starts?.Count() ?? 0;
        if (starts is null || count < Math.Max(FewestSubjects, 0.8 * series.Count))
            return;
        var (total, equal) = (
            series.Sum(own => own.Length),
            series.Sum(own => own.Count(visit => visit.Markers[q].Value == starts.Key))
        );
        if (total == count || 3 * (equal - count) > total - count)
            return;

        var (marker, data) = (cohort.Spec.Markers[q], cohort.Spec.Data);
        var rule =
            starts.Distinct().ToList() is [var time] && data.OriginColumn is null
                ? $" with --exclude-visits {ColumnArgument.ForShell($"{data.Time}={data.Origin + time:G12}")}"
                : "";
        findings.Warnings.Add(
            $"{Spelling.Quote(marker.Column)} is exactly {marker.Transform.Undo(starts.Key):G6} at the start for {count:N0} of {series.Count:N0} subjects, as a change from baseline is. "
                + $"Those values are not measurements, and distort the level and the variability. Use the raw values, or leave the baseline's visits out{rule}."
        );
    }
}
