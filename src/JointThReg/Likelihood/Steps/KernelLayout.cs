using JointThReg.Model.Markers;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// Where each population-level input of the work on subjects stands in one flat array; its adjoint stands at the
/// same place in another. All are standardised, with polynomials in the <see cref="TimeBasis"/>.
/// </summary>
internal sealed class KernelLayout
{
    public KernelLayout(Dimensions size)
    {
        Beta = Take(size.Markers * size.Basis);
        EffectPrecision = Take(LaneArray.Triangle(size.Effects));
        StartLoading = Take(size.Effects);
        DriftLoading = Take(size.Effects);
        Centre = Take(size.Markers + size.Pairs);
        Sd = Take(size.Markers + size.Pairs);
        ShapeA = Take(size.Pairs);
        ShapeB = Take(size.Pairs);
        Start = Take(1 + size.Markers + size.Correlations.Length + size.Covariates);
        Drift = Take(1 + size.Markers + size.Correlations.Length + size.Covariates);
        PopulationSpread = Take(3);
        VariabilityPrecision = Take(size.JointTerms * size.Markers);
        Serial = Take(size.IsSerial ? 3 * size.Markers : 0);
        Tau = [.. size.VarianceColumns.Select(own => Take(own.Length))];
    }

    public int Length { get; private set; }

    /// <summary>Markers × basis, zero in the columns that a marker lacks.</summary>
    public int Beta { get; }

    /// <summary>The packed precision of all random effects, given the variabilities.</summary>
    public int EffectPrecision { get; }

    /// <summary>What each random effect adds to log y0.</summary>
    public int StartLoading { get; }

    public int DriftLoading { get; }

    /// <summary>Each marker's gamma, then a centre for each pair's logit.</summary>
    public int Centre { get; }

    /// <summary>Each marker's Psi, then a scale for each pair's logit.</summary>
    public int Sd { get; }

    public int ShapeA { get; }

    public int ShapeB { get; }

    /// <summary>The coefficients in log y0 of 1, each marker's variability, each chosen cosine (not standardised) and each covariate column.</summary>
    public int Start { get; }

    public int Drift { get; }

    /// <summary>Over the population's marker terms, as in <see cref="StartStep"/>: u, k and v. Set only for delayed entry.</summary>
    public int PopulationSpread { get; }

    /// <summary>
    /// For the joint covariance, a row of Q for each variability and then each effect: its entries of their joint precision with the
    /// variabilities, less the identity that the variabilities have alone.
    /// </summary>
    public int VariabilityPrecision { get; }

    /// <summary>For each marker, the wander, the noise and the decay of its <see cref="Coordinates.ResidualBlock"/>.</summary>
    public int Serial { get; }

    /// <summary>By marker.</summary>
    public int[] Tau { get; }

    private int Take(int length) => (Length += length) - length;
}
