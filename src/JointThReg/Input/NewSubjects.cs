using JointThReg.Common;
using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>Reads subjects to predict for, coded as a fit's own were. No column of the outcome is looked at.</summary>
internal static class NewSubjects
{
    /// <summary>The fit's columns and clock, without what described only its own file or its outcomes.</summary>
    public static DataSpec Settings(DataSpec fitted) =>
        fitted with
        {
            NoEvent = true,
            Entry = null,
            EventTimeLower = null,
            Sheet = null,
            SubjectsSheet = null,
            Decimal = null,
            Missing = new(
                fitted.Missing.Where(code =>
                    !((string?[])[fitted.EventTime, fitted.Event, fitted.Entry, fitted.EventTimeLower]).Any(
                        column => code.StartsWith(column + "=", StringComparison.OrdinalIgnoreCase)
                    )
                )
            ),
        };

    /// <param name="data">From <see cref="Settings"/>.</param>
    public static LoadedCohort Read(
        Cohort fit,
        string dataPath,
        string? subjectsPath,
        DataSpec data,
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
                        Covariates = Coded(marker.Covariates, fit.MeanCovariates),
                        Interactions = Coded(marker.Interactions, fit.MeanCovariates),
                    }
                ),
            ],
            Sample = fit.Spec.Sample with { MinMeasurements = 0, CensorAtLastVisit = false },
        };
        var loaded = CohortReader.Read(dataPath, subjectsPath, spec, open: open, toFit: false);
        return loaded.Cohort.Subjects.Count > 0
            ? loaded
            : throw new InputException(
                new Problem("The file has no subject.", "Give a row for each visit.") { File = dataPath }
            );
    }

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
