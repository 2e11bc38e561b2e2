using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>
/// The standardised parameters back in the user's units and with uncentred covariates: for the results, and on
/// the tape for the paper's priors.
/// </summary>
internal sealed class UserUnits(PopulationTransform standard, Dimensions size, Scaling scaling)
{
    public Real Beta(int q, int k) =>
        standard.Beta[q][k] * scaling.BetaUnit(q, size.Columns[q][k], size.Polynomials)
        + (k == 0 ? scaling.Markers[q].Mean : 0);

    public Real Sigma(int q, int p) => standard.Effects[q].Sigma[p] * scaling.EffectUnit(q, p);

    public Real Gamma(int q) => standard.Gamma[q] + 2 * Math.Log(scaling.Markers[q].Sd);

    public Real Alpha(int column) =>
        Uncentre(standard.Alpha, column) + (column == 0 ? 0.5 * Math.Log(scaling.EventTime) : 0);

    public Real Eta(int column) => Uncentre(standard.Eta, column) / Math.Sqrt(scaling.EventTime);

    public Population ToPopulation(ModelShape shape)
    {
        var population = new Population(shape);
        for (var q = 0; q < size.Markers; q++)
        {
            for (var k = 0; k < size.Columns[q].Length; k++)
                population.Beta[q][k] = Beta(q, k).Value;
            for (var p = 0; p < size.Random[q]; p++)
            {
                population.Sigma[q][p] = Sigma(q, p).Value;
                for (var r = 0; r < p; r++)
                    population.Omega[q][r, p] = population.Omega[q][p, r] = standard.Effects[q].Omega(p, r);
            }
            (population.Gamma[q], population.Psi[q]) = (Gamma(q).Value, standard.Psi[q].Value);
        }
        for (var m = 0; m < size.Pairs; m++)
            (population.A[m], population.B[m]) = (standard.A[m].Value, standard.B[m].Value);
        for (var k = 0; k < population.Alpha.Length; k++)
            (population.Alpha[k], population.Eta[k]) = (Alpha(k).Value, Eta(k).Value);
        return population;
    }

    private Real Uncentre(Real[] coefficients, int column)
    {
        var first = size.CovariateColumn(0);
        if (column > 0)
            return column < first
                ? coefficients[column]
                : coefficients[column] / scaling.Covariates[column - first].Sd;

        var intercept = coefficients[0];
        for (var c = 0; c < size.Covariates; c++)
            intercept -= coefficients[first + c] * (scaling.Covariates[c].Mean / scaling.Covariates[c].Sd);
        return intercept;
    }
}
