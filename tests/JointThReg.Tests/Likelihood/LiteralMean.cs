using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Tests.Likelihood;

/// <summary>The columns of a marker's mean and variance, and the correlations, as docs/model.md states them, for the covariates of <see cref="RandomCohort"/>.</summary>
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
            .. marker.Covariates.SelectMany(covariate => Columns(covariate, visit)),
            .. marker
                .Interactions.SelectMany(covariate => Columns(covariate, visit))
                .Select(value => value * t),
        ];

        double Ratio(double knot) =>
            (Math.Pow(Math.Max(0, t - knot), 3) - Math.Pow(Math.Max(0, t - knots[^1]), 3))
            / (knots[^1] - knot);
    }

    public static double[] VarianceRow(MarkerSpec marker, Visit visit) =>
        [.. marker.VarianceCovariates.SelectMany(covariate => Columns(covariate, visit))];

    /// <summary>The matrix that turns a marker's independent residuals at these visits into its actual ones.</summary>
    public static Matrix<double> Colouring(Population at, int q, Visit[] visits)
    {
        var correlation = Matrix<double>.Build.Dense(visits.Length, visits.Length, (j, k) => j == k ? 1
            : at.Shape.IsSerial
                ? at.SerialShare[q] * Math.Exp(-Math.Abs(visits[j].Time - visits[k].Time) / at.SerialRange[q])
            : 0);
        return correlation
            .Cholesky()
            .Factor.MapIndexed(
                (j, _, entry) =>
                    entry
                    * Math.Exp(
                        0.5
                            * VarianceRow(at.Shape.Markers[q], visits[j])
                                .Zip(at.Tau[q], (v, tau) => v * tau)
                                .Sum()
                    )
            );
    }

    /// <summary>Of two of W's terms, from 0; 0 unless both are normal.</summary>
    public static double Correlation(Population at, int j, int k)
    {
        var (x, y) = (at.Shape.Terms[j], at.Shape.Terms[k]);
        return (x.Kind, x.Source) != (y.Kind, y.Source)
                ? (Math.Max(j, k) < at.Rho.GetLength(0) ? at.Rho[Math.Min(j, k), Math.Max(j, k)] : 0)
            : x.Kind == TermKind.RandomEffect ? at.Omega[x.Source][x.Index, y.Index]
            : x.Kind is TermKind.Variability or TermKind.Frailty ? 1
            : 0;
    }

    private static double[] Columns(CovariateSpec covariate, Visit visit) =>
        covariate.Column switch
        {
            "time" => [visit.Time],
            "dose" => visit.Covariates[..1],
            _ => visit.Covariates[1..],
        };
}
