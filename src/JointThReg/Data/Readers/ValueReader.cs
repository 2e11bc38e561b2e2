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

        var subjects = outcomes.Select(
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
        );
        var ordered = roster.HasIds
            ? Cell.Sort(subjects, subject => subject.Id)
            : subjects
                .OrderBy(subject => (subject.Time, subject.HadEvent, subject.Entry, subject.Lower))
                .ThenBy(subject => subject.Covariates, CovariateReader.RowOrder);
        var resolved = SplineKnots.Place(columns, visits, findings);
        return new Cohort(resolved, [.. covariates.Select(read => read.Covariate)], [.. ordered])
        {
            MeanCovariates = means,
            RowsWithoutMarkers = sample.RowsWithoutMarkers,
            SampleSteps = sample.Steps,
        };
    }
}
