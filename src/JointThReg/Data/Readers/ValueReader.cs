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
        if (landmark is null)
            sample.WarnOfUnvisited();
        var clock = new Clock(columns, roster, findings);
        if (landmark is { } last)
            sample.EndAt(last, clock);
        var outcomeReader = new OutcomeReader(columns, roster, clock, findings);
        var outcomes = outcomeReader.Read();
        var (sites, ownSites) = SiteReader.Read(columns, roster, findings);
        var covariates = columns
            .Spec.Covariates.Zip(columns.Covariates, (spec, column) =>
                new CovariateReader(spec, column, findings).Read(roster)
            )
            .ToList();
        var (visits, means) = new VisitReader(columns, roster, clock, findings).Read(sample.Rows());
        findings.ThrowIfAny();
        var (varying, paths) = new PathReader(columns, roster, clock, findings).Read(landmark);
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
                        Cause = outcome.Cause,
                        Site = ownSites[i],
                        Path = paths[i],
                    }
            ),
        ];
        if (landmark is null && varying.Length > 0)
            subjects = Array.ConvertAll(subjects, subject =>
                subject with
                {
                    Path = PathReader.Before(subject.Path, subject.Time),
                }
            );
        findings.Warnings.AddRange(
            ImmortalTime.Warnings(subjects, columns.Spec.Sample.MinMeasurements, sample.Steps)
        );
        if (columns.Spec.Sample.Lag is { } lag)
            subjects = Lagged(subjects, lag, sample.Steps, findings);
        IEnumerable<Subject> ordered = roster.HasIds
            ? Cell.Sort(subjects, subject => subject.Id)
            : subjects
                .OrderBy(subject =>
                    (
                        subject.Time,
                        subject.HadEvent,
                        subject.Entry,
                        subject.Lower,
                        subject.Cause,
                        subject.Site
                    )
                )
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
        var resolved = SplineKnots.Place(
            columns,
            [.. subjects.Select(subject => subject.Visits)],
            findings
        ) with
        {
            Covariates =
            [
                .. columns.Spec.Covariates.Zip(covariates, (spec, read) =>
                    spec with
                    {
                        Spline = null,
                        Knots = read.Covariate.Knots,
                    }
                ),
            ],
        };
        var cohort = new Cohort(resolved, [.. covariates.Select(read => read.Covariate)], [.. ordered])
        {
            MeanCovariates = means,
            RowsWithoutMarkers = sample.RowsWithoutMarkers,
            SampleSteps = sample.Steps,
            TimeVarying = varying,
            Sites = sites,
            CensoredRivals = outcomeReader.Rivals,
        };
        return landmark is null ? Centres.Resolve(cohort, findings) : cohort;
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
