using JointThReg.Likelihood;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Fitting.TwoStage;

/// <summary>One marker's maximum-likelihood mixed model with a common residual variance, in the user's units.</summary>
/// <param name="Subjects">Conditional means given each subject's values; a censored value's residual too.</param>
internal sealed record MixedFit(
    double[] Beta,
    double[] Sigma,
    double[,] Omega,
    double Variance,
    double LogLikelihood,
    IReadOnlyList<(double[] Effects, double[] Residuals)> Subjects
)
{
    public static MixedFit Of(StandardCohort cohort, int marker, CancellationToken cancellation)
    {
        var (spec, scale) = (cohort.Shape.Markers[marker], cohort.Scaling.Markers[marker]);
        var columns = new Dimensions(cohort.Shape).Columns[marker];
        MixedSubject[] subjects =
        [
            .. cohort.Subjects.Select(subject => new MixedSubject(subject, marker, cohort, columns)),
        ];
        var start = new MixedParameters(
            new double[columns.Length],
            Matrix<double>.Build.DenseDiagonal(spec.Random, spec.Random, p => p == 0 ? 0.6 : 0.2),
            0.6
        );
        var best = start.With(
            ScoreAscent.Maximise(start.Flatten(), Scores)
                ?? throw new NumericalException(
                    $"The mixed model of {spec.Column} did not converge. Give the marker a lower degree or fewer random effects."
                )
        );

        MixedPosterior[] posteriors = [.. subjects.Select(subject => subject.Posterior(best))];
        double[] beta =
        [
            .. ToUser(spec.Degree + 1) * Vector<double>.Build.Dense(best.Mean[..(spec.Degree + 1)]),
            .. best.Mean[(spec.Degree + 1)..],
        ];
        beta[0] += scale.Mean;
        for (var k = spec.Degree + 1; k < beta.Length; k++)
        {
            beta[k] *= cohort.Scaling.BetaUnit(marker, columns[k], cohort.Basis.Size);
            beta[0] -= beta[k] * cohort.Scaling.MeanColumns[columns[k] - cohort.Basis.Size].Mean;
        }
        var loadings = ToUser(spec.Random) * best.Factor;
        var directions = loadings.NormalizeRows(2);
        return new(
            beta,
            [.. loadings.RowNorms(2)],
            directions.TransposeAndMultiply(directions).ToArray(),
            Math.Pow(best.Sd * scale.Sd, 2),
            posteriors.Sum(own => own.LogLikelihood)
                - subjects.Sum(subject => subject.Observed) * Math.Log(scale.Sd),
            [
                .. posteriors.Select(own =>
                    (
                        (loadings * Vector<double>.Build.Dense(own.Effects)).ToArray(),
                        Array.ConvertAll(own.Residuals, residual => residual * scale.Sd)
                    )
                ),
            ]
        );

        IEnumerable<(double, double[])> Scores(double[] values)
        {
            cancellation.ThrowIfCancellationRequested();
            var parameters = start.With(values);
            return subjects
                .Select(subject => subject.Posterior(parameters))
                .Select(own => (own.LogLikelihood, own.Score));
        }

        Matrix<double> ToUser(int size) =>
            Matrix<double>.Build.Dense(size, size, (p, j) =>
                cohort.Basis.Powers[j, p] * cohort.Scaling.EffectUnit(marker, p)
            );
    }
}
