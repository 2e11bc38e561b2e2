using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Data;

/// <summary>Reads subjects to predict for, coded as a fit's own were. No column of the outcome is looked at.</summary>
internal static class NewSubjects
{
    /// <summary>The fit's columns and clock, without what described only its own file or its outcomes.</summary>
    public static DataSpec Settings(ModelSpec fitted)
    {
        var data = fitted.Data;
        var unread = ((string?[])[data.EventTime, data.Event, data.Entry, data.EventTimeLower]).Except(
            fitted.Covariates.Concat(fitted.MeanCovariates).Select(covariate => covariate.Column)
        );
        return data with
        {
            NoEvent = true,
            Entry = null,
            EventTimeLower = null,
            Sheet = null,
            SubjectsSheet = null,
            Decimal = null,
            Missing = new(
                data.Missing.Where(code =>
                    !unread.Any(column => code.StartsWith(column + "=", StringComparison.OrdinalIgnoreCase))
                )
            ),
        };
    }

    /// <param name="data">From <see cref="Settings"/>.</param>
    /// <param name="landmark">From the origin. The cells of later visits are not read.</param>
    public static LoadedCohort Read(
        Cohort fit,
        string dataPath,
        string? subjectsPath,
        DataSpec data,
        double landmark,
        Func<string, Stream>? open = null
    )
    {
        // Of the sample rules, those that would count later visits or look at the outcome do not apply.
        var spec = fit.Spec with
        {
            Data = data,
            Predictors = new(),
            Covariates = Coded(fit.Spec.Covariates, fit.Covariates),
            Markers =
            [
                .. fit.Spec.Markers.Select(marker =>
                    marker with
                    {
                        Covariates = InMean(marker.Covariates, fit),
                        Interactions = InMean(marker.Interactions, fit),
                    }
                ),
            ],
            Sample = fit.Spec.Sample with { MinMeasurements = 0, CensorAtLastVisit = false },
        };
        var loaded = CohortReader.Read(dataPath, subjectsPath, spec, open: open, landmark: landmark);
        return loaded.Cohort.Subjects.Count > 0
            ? loaded
            : throw new InputException(
                new Problem("The file has no subject.", "Give a row for each visit.") { File = dataPath }
            );
    }

    private static ValueList<CovariateSpec> InMean(IEnumerable<CovariateSpec> specs, Cohort fit) =>
        new(
            from spec in Coded(specs, fit.MeanCovariates)
            let columns = fit
                .MeanCovariates.First(covariate => covariate.Name == spec.Column)
                .ColumnsAmong(fit.MeanCovariates)
            select spec with
            {
                FittedPerVisit = fit.Subjects.Any(subject =>
                    subject.Visits.Any(visit =>
                        !visit.Covariates[columns].SequenceEqual(subject.Visits[0].Covariates[columns])
                    )
                ),
            }
        );

    private static ValueList<CovariateSpec> Coded(
        IEnumerable<CovariateSpec> specs,
        IReadOnlyList<Covariate> fitted
    ) =>
        new(
            specs.Select(spec =>
                spec with
                {
                    FittedLevels = new(fitted.First(covariate => covariate.Name == spec.Column).Levels),
                }
            )
        );
}
