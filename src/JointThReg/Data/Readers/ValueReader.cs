using JointThReg.Data.Checks;
using JointThReg.Data.Columns;
using JointThReg.Data.Tables;

namespace JointThReg.Data.Readers;

/// <summary>Selects the sample, reads its cells, and puts the subjects in canonical order.</summary>
internal static class ValueReader
{
    public static Cohort Read(ModelColumns columns, Roster roster, double? landmark, Findings findings)
    {
        var sample = new SampleSelection(columns, roster, findings);
        sample.ApplyRules();
        var clock = new Clock(columns, roster, findings);
        if (landmark is { } last)
            sample.EndAt(last, clock);
        var outcomes = new OutcomeReader(columns, roster, clock, findings).Read();
        var covariates = columns
            .Spec.Covariates.Zip(columns.Covariates, (spec, column) =>
                new CovariateReader(spec, column, findings).Read(roster)
            )
            .ToList();
        var (visits, means) = new VisitReader(columns, roster, clock, findings).Read(sample.Rows());
        findings.ThrowIfAny();
        if (landmark is null)
            NamedColumnChecks.Warn(columns, roster, findings);

        Subject[] subjects =
        [
            .. outcomes.Select(
                (outcome, i) =>
                    new Subject(
                        roster.Ids[i],
                        outcome.Time ?? Math.Max(outcome.Entry, visits[i][^1].Time),
                        outcome.HadEvent,
                        CovariateReader.DesignRow(covariates, i),
                        visits[i]
                    )
                    {
                        Entry = outcome.Entry,
                        Lower = outcome.Lower,
                    }
            ),
        ];
        if (columns.Spec.Sample.Lag is { } lag)
            subjects = Lagged(subjects, lag, sample.Steps, findings);
        IEnumerable<Subject> ordered = roster.HasIds
            ? Cell.Sort(subjects, subject => subject.Id)
            : subjects
                .OrderBy(subject => (subject.Time, subject.HadEvent, subject.Entry, subject.Lower))
                .ThenBy(subject => subject.Covariates, CovariateReader.RowOrder);
        if (columns.PastEvents?.Read(columns, roster) is { } past)
            ordered = ordered.Select(subject =>
                past.TryGetValue(subject.Id, out var time)
                    ? subject with
                    {
                        Time = time,
                        HadEvent = true,
                    }
                    : subject
            );
        var resolved = SplineKnots.Place(columns, [.. subjects.Select(subject => subject.Visits)], findings);
        return new Cohort(resolved, [.. covariates.Select(read => read.Covariate)], [.. ordered])
        {
            MeanCovariates = means,
            RowsWithoutMarkers = sample.RowsWithoutMarkers,
            SampleSteps = sample.Steps,
        };
    }

    /// <summary>The last sample rule. It needs the event times, so the visits that it removes have been read.</summary>
    private static Subject[] Lagged(Subject[] subjects, double lag, List<SampleStep> steps, Findings findings)
    {
        var lagged = Array.ConvertAll(subjects, subject => subject.Lagged(lag));
        var (before, after) = (
            subjects.Sum(subject => subject.Visits.Length),
            lagged.Sum(subject => subject.Visits.Length)
        );
        steps.Add(
            new(SampleStep.Lag, $"No visit later than {lag} before the event or censoring", 0, before - after)
        );
        if (after == 0)
            findings.Add(
                $"A lag of {lag} leaves none of the {Spelling.Count(before, "visit")}.",
                "Give a shorter one, in the unit of the event time."
            );
        findings.ThrowIfAny();
        return lagged;
    }
}
