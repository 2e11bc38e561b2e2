using JointThReg.Likelihood.Start;
using JointThReg.Model.Markers;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>
/// One marker's parameters, with the priors of equations (3) and (4) of Yu et al. The coordinates are its mean in the
/// <see cref="TimeBasis"/>, those of its <see cref="EffectsTransform"/>, gamma and log Psi.
/// </summary>
internal sealed class MarkerBlock(StandardCohort cohort, Dimensions size, int q, ResidualBlock residuals)
    : ParameterBlock(cohort)
{
    private readonly Places _betaAt = cohort.Shape.Parameters.Of(Family.Beta, q);
    private readonly Places _sigmaAt = cohort.Shape.Parameters.Of(Family.Sigma, q);
    private readonly Places _omegaAt = cohort.Shape.Parameters.Of(Family.Omega, q);
    private readonly int _gammaAt = cohort.Shape.Parameters.Of(Family.Gamma, q)[0];
    private readonly int _psiAt = cohort.Shape.Parameters.Of(Family.Psi, q)[0];
    private readonly int _degree = cohort.Shape.Markers[q].Degree;

    /// <summary>The mean in powers of standardised time and the uncentred mean columns.</summary>
    private readonly Real[] _beta = new Real[size.Columns[q].Length];

    /// <summary>The mean in the time basis and the centred mean columns.</summary>
    public Real[] Mean { get; } = new Real[size.Columns[q].Length];

    public EffectsTransform Effects { get; } = new(size.Random[q], cohort.Basis);

    /// <summary>The mean over subjects of the log residual variance, as the <see cref="ResidualBlock"/> defines that.</summary>
    public Real Gamma { get; private set; }

    /// <summary>The SD over subjects of the log residual variance.</summary>
    public Real Psi { get; private set; }

    /// <summary>What any such log variance gains as log s² in the user's units.</summary>
    public Real ToUserShift => residuals.SerialShift + residuals.Uncentring + GammaShift;

    private double GammaShift => 2 * Math.Log(Scaling.Markers[q].Sd);

    public override void Apply(Real[] coordinates, ref Real jacobian)
    {
        var powers = Cohort.Basis.Powers;
        coordinates.AsSpan(_betaAt.Range).CopyTo(Mean);
        for (var j = 0; j <= _degree; j++)
        {
            for (var k = 0; k < j; k++)
                _beta[k] += powers[j, k] * Mean[j];
            _beta[j] = powers[j, j] * Mean[j];
        }
        for (var j = _degree + 1; j < Mean.Length; j++)
        {
            _beta[j] = Mean[j];
            _beta[0] += ColumnAtZero(j) * Mean[j];
        }
        jacobian += Effects.Apply(coordinates.AsSpan(_sigmaAt.Range), coordinates.AsSpan(_omegaAt.Range));
        Gamma = coordinates[_gammaAt];
        Psi = Positive(coordinates[_psiAt], ref jacobian);
    }

    public override void AddLogPrior(ref Real total)
    {
        var own =
            NormalKernel(Gamma + (IsPaper ? ToUserShift : residuals.SerialShift), Priors.GammaSd)
            + CauchyKernel(Psi, Priors.PsiScale);
        for (var k = 0; k < _beta.Length; k++)
            own += NormalKernel(IsPaper ? UserBeta(k) : _beta[k], Priors.BetaSd);
        for (var p = 0; p < _sigmaAt.Count; p++)
            own += CauchyKernel(IsPaper ? UserSigma(p) : Effects.Sigma[p], Priors.SigmaScale);
        total += own + 2 * (Priors.OmegaShape - 1) * Effects.LogVolume;
    }

    public override void SetMarginalPriors(Func<double, double>[] densities)
    {
        for (var k = 0; k < _betaAt.Count; k++)
            densities[_betaAt[k]] = new Normal(IsPaper ? 0 : BetaShift(k), Priors.BetaSd * Unit(k)).Density;
        for (var p = 0; p < _sigmaAt.Count; p++)
            densities[_sigmaAt[p]] = HalfCauchy(Priors.SigmaScale * Unit(p));

        densities
            .AsSpan(_omegaAt.Range)
            .Fill(LkjMarginal(Shape.IsJoint ? Shape.Subject.MarkerTerms : _sigmaAt.Count));
        densities[_gammaAt] = new Normal(
            IsPaper ? 0 : GammaShift,
            IsPaper ? Priors.GammaSd : double.Hypot(Priors.GammaSd, residuals.UncentringSd)
        ).Density;
        densities[_psiAt] = HalfCauchy(Priors.PsiScale);

        double Unit(int k) => IsPaper ? 1 : BetaUnit(k);

        static Func<double, double> HalfCauchy(double scale) => x => x < 0 ? 0 : 2 * Cauchy.PDF(0, scale, x);
    }

    public override void SetStart(RoughFit rough, (double Centre, double Reach)[] start)
    {
        var fit = rough.Markers[q];
        foreach (var (k, mean) in fit.Mean.Index())
            start[_betaAt[k]] = (
                mean,
                k < _sigmaAt.Count
                    ? 0.3 * Math.Sqrt(fit.Covariance[k, k])
                    : 0.1 * Math.Exp(0.5 * fit.Variances.Mean)
            );
        var factor = NumericalException.CholeskyOrThrow(fit.Covariance).Factor;
        for (var p = 0; p < _sigmaAt.Count; p++)
            start[_sigmaAt[p]] = (Math.Log(factor.Row(p).L2Norm()), 0.3);
        foreach (var (j, partial) in EffectsTransform.Partials(factor).Index())
            start[_omegaAt[j]] = (partial.Value, 0.3);
        (start[_gammaAt], start[_psiAt]) = ((fit.Variances.Mean, 0.3), (Math.Log(fit.Variances.Sd), 0.3));
    }

    public override void ToUser(Population population)
    {
        for (var k = 0; k < _beta.Length; k++)
            population.Beta[q][k] = UserBeta(k).Value;
        for (var p = 0; p < _sigmaAt.Count; p++)
        {
            population.Sigma[q][p] = UserSigma(p).Value;
            for (var r = 0; r < p; r++)
                population.Omega[q][r, p] = population.Omega[q][p, r] = Effects.Omega(p, r);
        }
        (population.Gamma[q], population.Psi[q]) = (Gamma.Value + ToUserShift.Value, Psi.Value);
    }

    public override void FromUser(Population population)
    {
        for (var k = 0; k < Mean.Length; k++)
        {
            Mean[k] = (population.Beta[q][k] - BetaShift(k)) / BetaUnit(k);
            if (k > _degree)
                Mean[0] -= ColumnAtZero(k) * Mean[k];
        }
        for (var j = _degree; j >= 0; j--)
        {
            Mean[j] /= Cohort.Basis.Powers[j, j];
            for (var k = 0; k < j; k++)
                Mean[k] -= Cohort.Basis.Powers[j, k] * Mean[j];
        }
        Effects.Restore(population.Sigma[q], population.Omega[q], p => Scaling.EffectUnit(q, p));
        (Gamma, Psi) = (population.Gamma[q] - ToUserShift.Value, population.Psi[q]);
    }

    private Real UserBeta(int k) => _beta[k] * BetaUnit(k) + BetaShift(k);

    private Real UserSigma(int p) => Effects.Sigma[p] * Scaling.EffectUnit(q, p);

    private double BetaShift(int k) => k == 0 ? Scaling.Markers[q].Mean : 0;

    private double BetaUnit(int k) => Scaling.BetaUnit(q, size.Columns[q][k], size.Polynomials);

    private double ColumnAtZero(int k) =>
        Scaling.MeanColumns[size.Columns[q][k] - size.Polynomials].Standardise(0);
}
