using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Stops a model that these data cannot fit, and warns of one that they fit badly.</summary>
internal sealed class CohortChecks(Cohort cohort, ModelColumns columns, Findings findings)
{
    public void Check()
    {
        if (columns is { EventTime: { } times, Event: { } events })
        {
            CheckEvents(times, events);
            findings.Warnings.AddRange(new OutcomeChecks(cohort).Warnings());
        }
        CovariateChecks.Check(cohort, columns, findings);
        new RichEventChecks(cohort, findings).Check();
        for (var q = 0; q < columns.Markers.Count; q++)
            MarkerChecks.Check(cohort, q, columns, findings);
        CheckPairs();
        if (columns.EventTime is not { } ends)
            return;
        // On two clocks, visits can seem late for that reason alone.
        if (columns.Time is { } time && ClockDoubt(time.Name) is { } doubt)
            findings.Warnings.Add(doubt);
        else
            LateEntry.Warn(cohort, ends, findings);
    }

    private void CheckEvents(TextColumn times, TextColumn events)
    {
        if (!cohort.Subjects.Any(subject => subject.HadEvent))
            findings.Add(
                events,
                "There are no events: every subject is censored.",
                "Check --event and --event-value, or model the markers alone with --no-event."
            );
        else if (
            cohort.Subjects.All(subject => subject.Time == cohort.Subjects[0].Time)
            && cohort.Subjects.Where(subject => subject.HadEvent).DistinctBy(subject => subject.Lower).Count()
                == 1
        )
            findings.Add(times, "Every subject has the same event or censoring time.", "Check --event-time.");
    }

    /// <summary>Only values on one row tell of two markers' correlation.</summary>
    private void CheckPairs()
    {
        var (markers, visits) = (cohort.Spec.Markers, cohort.Subjects.SelectMany(subject => subject.Visits));
        foreach (var (k, second) in markers.Index())
        foreach (var (l, first) in markers.Take(k).Index())
        {
            var both = visits.Count(visit => !visit.Markers[l].IsMissing && !visit.Markers[k].IsMissing);
            var rarer = Math.Min(
                visits.Count(visit => !visit.Markers[l].IsMissing),
                visits.Count(visit => !visit.Markers[k].IsMissing)
            );
            if (both > 0 && 20 * both >= rarer)
                continue;
            var never =
                $"{(both == 0 ? "No row has" : $"Only {both:N0} of {visits.Count():N0} rows have")} both {Spelling.Quote(first.Column)} and {Spelling.Quote(second.Column)}";
            const string Merge = "Put the values of one visit on one row";
            var correlation = PredictorSpec.CorrelationName(first.Column, second.Column);
            if (both == 0 && cohort.Spec.Predictors.Correlations.Contains(correlation))
                findings.Add(
                    $"{never}, so their correlation cannot be a predictor.",
                    $"{Merge}, or leave it out."
                );
            else if (
                both == 0
                && cohort.Subjects.Any(subject => Times(subject, l).Intersect(Times(subject, k)).Any())
            )
                findings.Warnings.Add(
                    $"{never}, though they share times, so their residuals count as unrelated. {Merge}."
                );
            else
                findings.Warnings.Add(
                    $"{never}, so the correlation of their residuals comes {(both == 0 ? "" : "mostly ")}from the prior: do not report it. "
                        + "If they were measured at the same visits, give --join-within the most by which their times differ."
                );
        }

        static IEnumerable<double> Times(Subject subject, int q) =>
            subject.Visits.Where(visit => !visit.Markers[q].IsMissing).Select(visit => visit.Time);
    }

    private string? ClockDoubt(string timeName)
    {
        var visited = cohort.Subjects.Where(subject => subject.Visits.Length > 0).ToList();
        if (visited.Count == 0)
            return null;
        var (lastVisit, lastEnd) = (
            visited.Max(subject => subject.Visits[^1].Time),
            visited.Max(subject => subject.Time)
        );
        var (firstVisit, origin) = (visited.Min(subject => subject.Visits[0].Time), cohort.Spec.Data.Origin);
        var late = visited.Count(subject => !subject.HadEvent && subject.Visits[0].Time > subject.Time);
        var censored = visited.Count(subject => !subject.HadEvent);
        // Not the last of all, which in a large cohort can be far out in a long tail.
        var typicalEnd = visited.Select(subject => subject.Time).Order().ElementAt(visited.Count * 9 / 10);
        // In weeks against days, or years against months, hardly anyone's visits reach a fifth of their follow-up.
        var reach = visited
            .Where(subject => subject.Visits.Length > 1 && subject.Time > 0)
            .Select(subject => Math.Max(subject.Visits[^1].Time, -subject.Visits[0].Time) / subject.Time)
            .Order()
            .ToList();
        // Visits may follow an event, but a subject is rarely censored before being seen at all.
        return
            lastVisit > 5 * lastEnd
            || Math.Max(lastVisit, -firstVisit) < typicalEnd / 10
            || (reach.Count >= 10 && reach[reach.Count * 9 / 10] < 0.2)
            || (origin > 0 && -lastVisit > (lastVisit - firstVisit) / 4)
            || (censored >= 10 && late > 0.9 * censored)
            ? $"Visit times ({Spelling.Quote(timeName)}) run from {firstVisit + origin:G6} to {lastVisit + origin:G6}, and event times "
                + $"({Spelling.Quote(cohort.Spec.Data.EventTime)}) up to {lastEnd + origin:G6}. Check that they have the same unit and the same zero."
            : null;
    }
}
