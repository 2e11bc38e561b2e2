using JointThReg.Common;
using JointThReg.Model;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Simulation.TwoStage;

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
        MixedSubject[] subjects =
        [
            .. cohort.Subjects.Select(subject => new MixedSubject(subject, marker, spec, cohort.Basis)),
        ];
        var start = new MixedParameters(
            new double[spec.Degree + 1],
            Matrix<double>.Build.DenseDiagonal(spec.Random, spec.Random, p => p == 0 ? 0.6 : 0.2),
            0.6
        );
        var best = MixedParameters.From(
            ScoreAscent.Maximise(start.Flatten(), Scores)
                ?? throw new EngineException(
                    $"The mixed model of {spec.Column} did not converge. Give the marker a lower degree or fewer random effects."
                ),
            spec
        );

        MixedPosterior[] posteriors = [.. subjects.Select(subject => subject.Posterior(best))];
        var beta = ToUser(spec.Degree + 1) * Vector<double>.Build.Dense(best.Mean);
        beta[0] += scale.Mean;
        var loadings = ToUser(spec.Random) * best.Factor;
        var directions = loadings.NormalizeRows(2);
        return new(
            [.. beta],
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
            var parameters = MixedParameters.From(values, spec);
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
