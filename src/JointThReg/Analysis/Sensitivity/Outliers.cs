using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Sensitivity;

/// <summary>Finds the visits that lie far from their subject's own trajectory, all at the posterior means.</summary>
internal static class Outliers
{
    public const double Sds = 4;

    /// <summary>The cohort without each visit at which some marker's residual is beyond <see cref="Sds"/> SDs.</summary>
    public static Cohort Without(Fit fit)
    {
        var means = fit.Summaries.ToDictionary(summary => summary.Name, summary => summary.Mean);
        var population = new Population(fit.Shape, [.. fit.Shape.Variables.Select(one => means[one.Name])]);
        return fit.Cohort with
        {
            Subjects =
            [
                .. fit.Cohort.Subjects.Zip(fit.Posterior.Subjects.Mean, (subject, own) =>
                    subject with
                    {
                        Visits = Array.FindAll(subject.Visits, visit =>
                            !Enumerable
                                .Range(0, visit.Markers.Length)
                                .Any(q => IsFar(population, own, subject.Site, visit, q))
                        ),
                    }
                ),
            ],
        };
    }

    /// <param name="own">The subject's values, as in a stored row.</param>
    private static bool IsFar(Population population, double[] own, int site, Visit visit, int q)
    {
        var (places, deviation) = (population.Shape.Subject.Markers[q].EffectPlaces, 0.0);
        for (var p = places.Count - 1; p >= 0; p--)
            deviation = deviation * visit.Time + own[places[p]];
        var residual =
            visit.Markers[q].Value - deviation - population.MeanAt(q, visit.Time, visit.Covariates, site);

        // The mean of the log-normal variances, and not the subject's own, which an outlier would have inflated.
        var logVariance =
            population.Gamma[q]
            + population.Psi[q] * population.Psi[q] / 2
            + population.LogVarianceShiftAt(q, visit.Time, visit.Covariates);
        var bound = Sds * Math.Exp(logVariance / 2);

        // A censored value is at least as far out as its limit, but only on its own side.
        return visit.Markers[q].Kind switch
        {
            MeasurementKind.Observed => Math.Abs(residual) > bound,
            MeasurementKind.BelowLimit => residual < -bound,
            MeasurementKind.AboveLimit => residual > bound,
            _ => false,
        };
    }
}
