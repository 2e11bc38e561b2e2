namespace JointThReg.Data.Checks;

/// <summary>Where visits end at the event, whoever is kept for having enough of them had to stay event-free that long.</summary>
internal static class ImmortalTime
{
    /// <param name="subjects">Before any lag takes visits away.</param>
    /// <param name="fewest">The values of each marker that they all have.</param>
    public static IEnumerable<string> Warnings(Subject[] subjects, int fewest, IEnumerable<SampleStep> steps)
    {
        var removed = steps
            .Where(step => step.Rule == SampleStep.MinMeasurements)
            .Sum(step => step.SubjectsRemoved);
        var events = subjects.Where(subject => subject.HadEvent).ToList();
        if (
            removed == 0
            || 2 * events.Count(subject => subject.Visits[^1].Time > subject.Time) >= events.Count
        )
            yield break;
        List<double> waits =
        [
            .. subjects.Select(subject => Enough(subject) - subject.Entry).Where(wait => wait > 0).Order(),
        ];
        if (waits.Count > 0)
            yield return $"Immortal time: min_measurements = {fewest} left out {Spelling.Count(removed, "subject")}, and visits end at the event. "
                + $"So {waits.Count:N0} of those kept had to stay event-free for a median time of {waits[waits.Count / 2]:G3} to be counted, and risks come out too low. "
                + "Give --min-measurements 0, as the model needs no least number; or delay each subject's entry to the time at which it had enough values.";

        double Enough(Subject subject) =>
            subject
                .Visits[0]
                .Markers.Select(
                    (_, q) =>
                        subject.Visits.Where(visit => !visit.Markers[q].IsMissing).Take(fewest).Last().Time
                )
                .Max();
    }
}
