using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>
/// One marker's serial correlation and variance covariates. The coordinates are the logit of the share, the log of the range in
/// median gaps between visits, and each tau for its standardised column.
/// </summary>
/// <remarks>
/// What the data pin down is not s² but the semivariance one gap apart, s² (1 − share × exp(−gap / range)). So that is the
/// variance which the subjects' coordinates and the marker's gamma describe, and which the rough fit's hints are about.
/// </remarks>
internal sealed class ResidualBlock(StandardCohort cohort, Dimensions size, int q) : ParameterBlock(cohort)
{
    private readonly Places _shareAt = cohort.Shape.Parameters.Of(Family.SerialShare, q);
    private readonly Places _rangeAt = cohort.Shape.Parameters.Of(Family.SerialRange, q);
    private readonly Places _tauAt = cohort.Shape.Parameters.Of(Family.Tau, q);
    private Real _share;
    private Real _logRange;

    /// <summary>The variance of the residual's serially correlated part, in semivariances.</summary>
    public Real Wander { get; private set; }

    /// <summary>That of its independent part.</summary>
    public Real Noise { get; private set; }

    /// <summary>1 over the range, in the unit-free time of the visits.</summary>
    public Real Decay { get; private set; }

    public Real[] Tau { get; } = new Real[size.VarianceColumns[q].Length];

    /// <summary>log s² less the log semivariance.</summary>
    public Real SerialShift { get; private set; }

    /// <summary>What log s² gains when the variance covariates go from their means to 0.</summary>
    public Real Uncentring { get; private set; }

    /// <summary>The prior SD of <see cref="Uncentring"/>.</summary>
    public double UncentringSd =>
        Priors.TauSd * Math.Sqrt(Tau.Select((_, k) => Math.Pow(ScaleOf(k).Standardise(0), 2)).Sum());

    public override void Apply(Real[] coordinates, ref Real jacobian)
    {
        coordinates.AsSpan(_tauAt.Range).CopyTo(Tau);
        Uncentre();
        if (!Shape.IsSerial)
            return;
        var odds = coordinates[_shareAt[0]].Exp();
        SetSerial(odds / (1 + odds), 1 / (1 + odds), coordinates[_rangeAt[0]]);
        jacobian += coordinates[_shareAt[0]] - 2 * (1 + odds).Log();
    }

    /// <summary>The share is uniform, and the range's prior is stated on its coordinate.</summary>
    public override void AddLogPrior(ref Real total)
    {
        if (Shape.IsSerial)
            total += NormalKernel(_logRange, Priors.SerialRangeSd);
        foreach (var tau in Tau)
            total += NormalKernel(tau, Priors.TauSd);
    }

    public override void SetMarginalPriors(Func<double, double>[] densities)
    {
        densities.AsSpan(_shareAt.Range).Fill(new ContinuousUniform().Density);
        densities
            .AsSpan(_rangeAt.Range)
            .Fill(x => x > 0 ? LogNormal.PDF(Math.Log(Scaling.VisitGap), Priors.SerialRangeSd, x) : 0);
        for (var k = 0; k < Tau.Length; k++)
            densities[_tauAt[k]] = new Normal(0, Priors.TauSd / ScaleOf(k).Sd).Density;
    }

    public override void SetStart(RoughFit rough, (double Centre, double Reach)[] start)
    {
        start.AsSpan(_shareAt.Range).Fill((-0.5, 1));
        start.AsSpan(_rangeAt.Range).Fill((0, 0.7));
        start.AsSpan(_tauAt.Range).Fill((0, 0.1));
    }

    public override void ToUser(Population population)
    {
        if (Shape.IsSerial)
            (population.SerialShare[q], population.SerialRange[q]) = (
                _share.Value,
                Math.Exp(_logRange.Value) * Scaling.VisitGap
            );
        for (var k = 0; k < Tau.Length; k++)
            population.Tau[q][k] = Tau[k].Value / ScaleOf(k).Sd;
    }

    public override void FromUser(Population population)
    {
        for (var k = 0; k < Tau.Length; k++)
            Tau[k] = population.Tau[q][k] * ScaleOf(k).Sd;
        Uncentre();
        // A stored share may have been rounded to 1, which two visits at one time could not have.
        if (Shape.IsSerial)
            SetSerial(
                population.SerialShare[q],
                Math.Max(1 - population.SerialShare[q], 1e-12),
                Math.Log(population.SerialRange[q] / Scaling.VisitGap)
            );
    }

    /// <param name="rest">1 less the share.</param>
    private void SetSerial(Real share, Real rest, Real logRange)
    {
        var perGap = (-logRange).Exp();
        var semivariance = rest + share * (1 - (-perGap).Exp());
        (_share, _logRange, SerialShift) = (share, logRange, -semivariance.Log());
        (Wander, Noise, Decay) = (
            share / semivariance,
            rest / semivariance,
            perGap * (Scaling.VisitTime / Scaling.VisitGap)
        );
    }

    private void Uncentre()
    {
        Uncentring = 0;
        for (var k = 0; k < Tau.Length; k++)
            Uncentring += Tau[k] * ScaleOf(k).Standardise(0);
    }

    private Scale ScaleOf(int k) => Scaling.MeanColumns[size.VarianceColumns[q][k] - size.Polynomials];
}
