using JointThReg.Data;
using JointThReg.Likelihood.Marginal;
using JointThReg.Model.Event;
using JointThReg.Numerics;

namespace JointThReg.Analysis.Prediction;

/// <summary>Says where predictions rest on little, or reach beyond what the fit has seen.</summary>
internal static class PredictionWarnings
{
    /// <summary>Of a chance, the Monte Carlo error that deserves a warning.</summary>
    public const double LargeError = 0.01;

    /// <summary>A value this many SDs from the fit's mean, and outside its range, suggests other units.</summary>
    private const double FarSds = 4;

    /// <summary>Of subjects whose own files say that they are not event-free at the landmark.</summary>
    /// <param name="read">From <see cref="NewSubjects.Read"/>.</param>
    /// <param name="known">The same subjects, as they are predicted for.</param>
    public static IEnumerable<string> OfPastEvents(IEnumerable<Subject> read, IEnumerable<Subject> known) =>
        from pair in read.Zip(known)
        where pair.First.HadEvent && !(pair.First.Time > pair.Second.Time)
        group pair.First.Id by double.IsNaN(pair.First.Time) into ids
        select $"By the file, {Spelling.Count(ids.Count(), "subject")} had the event {(ids.Key ? "at a time that it does not give" : "by the landmark")}: {Spelling.List([.. ids], 20)}. "
            + "A prediction takes its subject as event-free at the landmark, and means nothing for one who is not: leave such subjects out.";

    /// <param name="asked">Whether the horizons are the user's; the fit's grid may end a step after its follow-up.</param>
    public static IEnumerable<string> Of(
        FittedModel model,
        IReadOnlyList<SubjectPrediction> predictions,
        bool asked
    )
    {
        var fit = model.Cohort;
        var end = fit.Spec.Data.Origin + fit.Subjects.Max(subject => subject.Time);
        List<string?> warnings =
        [
            predictions.Any(one => (asked ? one.Survival[^1].Horizon : one.Landmark) > end)
                ? $"The fit's follow-up ends at {end:G6}; later times are extrapolated."
                : null,
            About(
                one => fit.Spec.Markers.Count > 0 && one.Known.Visits.Length == 0,
                "No visit by the landmark, so the markers play no part"
            ),
            About(
                one => asked && one.Survival[0].Horizon < one.Landmark,
                "A horizon is before the last visit, so its chance is 1,"
            ),
            About(
                one => one.Error > LargeError,
                $"The Monte Carlo error of a chance is over {LargeError} (raise --effort)"
            ),
            .. fit.Spec.Markers.Select(
                (marker, q) =>
                    Far(marker.Column, subject =>
                        subject
                            .Visits.Select(visit => visit.Markers[q])
                            .Where(m => !m.IsMissing)
                            .Select(m => m.Value)
                    )
            ),
            .. model
                .Standard.Shape.Terms.Where(term => term.Kind == TermKind.Covariate)
                .Select(term => Far(term.Name, subject => [subject.Covariates[term.Index]])),
            .. fit
                .MeanCovariates.Where(covariate => !covariate.IsCategory)
                .Select(covariate =>
                    Far(covariate.Name, subject =>
                        subject.Visits.Select(visit =>
                            visit.Covariates[covariate.ColumnsAmong(fit.MeanCovariates).Start]
                        )
                    )
                ),
            fit.Spec.Markers.Count == 0
                ? null
                : Far(fit.Spec.Data.Time, subject => subject.Visits.Select(visit => visit.Time)),
        ];
        return warnings.OfType<string>().Distinct();

        string? Far(string name, Func<Subject, IEnumerable<double>> values)
        {
            var seen = fit.Subjects.SelectMany(values).ToList();
            var (low, high, scale) = (seen.Min(), seen.Max(), Scale.Of(seen));
            return About(
                one =>
                    values(one.Known)
                        .Any(value =>
                            (value < low || value > high) && Math.Abs(scale.Standardise(value)) > FarSds
                        ),
                $"{Spelling.Quote(name)} is far outside the fit's values (check its units)"
            );
        }

        string? About(Func<SubjectPrediction, bool> applies, string what) =>
            predictions.Where(applies).Select(one => one.Known.Id).ToList() is [_, ..] ids
                ? $"{what} for {Spelling.Count(ids.Count, "subject")}: {Spelling.List(ids, 5)}."
                : null;
    }
}
