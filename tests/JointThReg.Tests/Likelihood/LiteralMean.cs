using JointThReg.Data;
using JointThReg.Specification;

namespace JointThReg.Tests.Likelihood;

/// <summary>The columns of a marker's mean as docs/model.md states them, for the covariates of <see cref="RandomCohort"/>.</summary>
internal static class LiteralMean
{
    public static double[] Row(MarkerSpec marker, Visit visit)
    {
        var (t, knots) = (visit.Time, marker.Knots);
        return
        [
            .. Enumerable.Range(0, marker.Degree + 1).Select(k => Math.Pow(t, k)),
            .. knots
                .SkipLast(2)
                .Select(knot =>
                    (Ratio(knot) - Ratio(knots[^2])) * (knots[^1] - knot) / Math.Pow(knots[^1] - knots[0], 2)
                ),
            .. marker.Covariates.SelectMany(Columns),
            .. marker.Interactions.SelectMany(Columns).Select(value => value * t),
        ];

        double Ratio(double knot) =>
            (Math.Pow(Math.Max(0, t - knot), 3) - Math.Pow(Math.Max(0, t - knots[^1]), 3))
            / (knots[^1] - knot);

        double[] Columns(CovariateSpec covariate) =>
            covariate.Column == "dose" ? visit.Covariates[..1] : visit.Covariates[1..];
    }
}
