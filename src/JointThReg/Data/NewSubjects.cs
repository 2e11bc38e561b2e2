using JointThReg.Data.Columns;
using JointThReg.Data.Layouts;
using JointThReg.Specification;

namespace JointThReg.Data;

/// <summary>Reads subjects to predict for, coded as a fit's own were. Their outcomes, if any, serve only for a warning.</summary>
internal static class NewSubjects
{
    /// <summary>The fit's columns and clock, without what described only its own file or its outcomes.</summary>
    public static DataSpec Settings(ModelSpec fitted)
    {
        var data = fitted.Data;
        var unread = (
            (string?[])[data.EventTime, data.Event, data.CensorTime, data.Entry, data.EventTimeLower]
        ).Except(fitted.Covariates.Concat(fitted.MeanCovariates).Select(covariate => covariate.Column));
        return data.WithoutBounds() with
        {
            NoEvent = true,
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
    /// <param name="pick">Changes the layout and the rules for rows as the user asks.</param>
    /// <returns>Those who are known to have had the event have it here, at a time that may be NaN.</returns>
    public static LoadedCohort Read(
        Cohort fit,
        DataFiles files,
        DataSpec data,
        double landmark,
        Func<ModelSpec, ModelSpec> pick,
        string command
    )
    {
        // Of the sample rules, those that would count later visits or look at the outcome do not apply.
        var spec = SharedCoding.Map(fit.Spec, OfEvent, OfMean) with
        {
            Data = data,
            Predictors = new(),
            FittedSites = new(fit.Sites),
            Sample = fit.Spec.Sample with { MinMeasurements = 0, CensorAtLastVisit = false, Lag = null },
        };
        var loaded = CohortReader.Read(files, pick(FittedLayout.For(files, spec)), command, landmark);
        return loaded.Cohort.Subjects.Count > 0
            ? loaded
            : throw UserFile.Refuse(files.Data[0], "The file has no subject.", "Give a row for each visit.");

        CovariateSpec OfEvent(CovariateSpec own) =>
            own with
            {
                FittedLevels = new(
                    fit.Covariates.Concat(fit.TimeVarying).First(c => c.Name == own.Column).Levels
                ),
            };

        CovariateSpec OfMean(CovariateSpec own)
        {
            if (own.Column == fit.Spec.Data.Time)
                return own with { Column = data.Time };
            var fitted = fit.MeanCovariates.First(c => c.Name == own.Column);
            var columns = fitted.ColumnsAmong(fit.MeanCovariates);
            var changes = fit.Subjects.Any(subject =>
                subject.Visits.Any(visit =>
                    !visit.Covariates[columns].SequenceEqual(subject.Visits[0].Covariates[columns])
                )
            );
            return own with { FittedLevels = new(fitted.Levels), FittedPerVisit = changes };
        }
    }
}
