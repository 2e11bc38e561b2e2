using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Steps;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Likelihood.Marginal;

/// <summary>A population draw as the kernel takes it: <see cref="UserUnits"/> undone.</summary>
/// <param name="LogConstant">The terms of one subject's log density that the kernel leaves to the population.</param>
internal sealed record KernelDraw(double[] Inputs, double LogConstant)
{
    public static KernelDraw Of(Population draw, StandardCohort cohort, Dimensions size)
    {
        var scaling = cohort.Scaling;
        var standard = new PopulationTransform(cohort.Shape, size, cohort.Basis, scaling);
        Centre(draw.Alpha, standard.Alpha, 1);
        Centre(draw.Eta, standard.Eta, Math.Sqrt(scaling.EventTime));
        standard.Alpha[0] -= 0.5 * Math.Log(scaling.EventTime);
        for (var q = 0; q < size.Markers; q++)
        {
            SetMean(standard.Mean[q], draw.Beta[q], q, cohort, size);
            var (effects, column, first) = (standard.Effects[q], size.EffectColumn(q), size.FirstEffect[q]);
            effects.Apply(EffectCoordinates(draw, q, cohort));
            effects.Load(standard.Alpha.AsSpan(column), standard.AlphaLoading.AsSpan(first));
            effects.Load(standard.Eta.AsSpan(column), standard.EtaLoading.AsSpan(first));
            standard.Gamma[q] = draw.Gamma[q] - 2 * Math.Log(scaling.Markers[q].Sd);
            standard.Psi[q] = draw.Psi[q];
        }
        for (var m = 0; m < size.Pairs; m++)
            (standard.A[m], standard.B[m]) = (draw.A[m], draw.B[m]);

        var inputs = new KernelInputs(standard, size, Lanes.Width, hasEntry: true);
        var constant = inputs.Compute().Value / Lanes.Width;
        return new(Array.ConvertAll(inputs.Values, input => input.Value), constant);

        void Centre(double[] user, Real[] centred, double unit)
        {
            for (var k = 0; k < user.Length; k++)
                centred[k] = unit * user[k];
            foreach (var (c, scale) in scaling.Covariates.Index())
            {
                centred[0] += scale.Mean * centred[size.CovariateColumn(c)];
                centred[size.CovariateColumn(c)] *= scale.Sd;
            }
        }
    }

    private static void SetMean(Real[] mean, double[] beta, int q, StandardCohort cohort, Dimensions size)
    {
        var (scaling, degree) = (cohort.Scaling, cohort.Shape.Markers[q].Degree);
        for (var k = 0; k < beta.Length; k++)
        {
            var column = size.Columns[q][k];
            mean[k] =
                (beta[k] - (k == 0 ? scaling.Markers[q].Mean : 0))
                / scaling.BetaUnit(q, column, size.Polynomials);
            if (k > degree)
                mean[0] -= scaling.MeanColumns[column - size.Polynomials].Standardise(0) * mean[k];
        }
        for (var j = degree; j >= 0; j--)
        {
            mean[j] /= cohort.Basis.Powers[j, j];
            for (var k = 0; k < j; k++)
                mean[k] -= cohort.Basis.Powers[j, k] * mean[j];
        }
    }

    /// <summary>Those of the marker's <see cref="EffectsTransform"/>.</summary>
    private static Real[] EffectCoordinates(Population draw, int q, StandardCohort cohort)
    {
        var count = draw.Sigma[q].Length;
        var toTerms = Matrix<double>.Build.Dense(count, count, (p, j) =>
            cohort.Basis.Powers[j, p] * cohort.Scaling.EffectUnit(q, p) / draw.Sigma[q][p]
        );
        var root = toTerms.Solve(Matrix<double>.Build.DenseOfArray(draw.Omega[q]).Cholesky().Factor);
        var factor = root.TransposeAndMultiply(root).Cholesky().Factor;
        return
        [
            .. factor.RowNorms(2).Select(sd => (Real)Math.Log(sd)),
            .. from k in Enumerable.Range(0, count)
            from l in Enumerable.Range(0, k)
            select (Real)Math.Asinh(factor[k, l] / factor.Row(k, l + 1, k - l).L2Norm()),
        ];
    }
}
