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
        Processes = ByCause(() => TakeProcess(size));
        Centre = Take(size.Markers + size.Pairs);
        Sd = Take(size.Markers + size.Pairs);
        ShapeA = Take(size.Pairs);
        ShapeB = Take(size.Pairs);

        PopulationSpread = Take(3);
        VariabilityPrecision = Take(size.JointTerms * size.Markers);
        Serial = Take(size.IsSerial ? 3 * size.Markers : 0);
        Tau = [.. size.VarianceColumns.Select(own => Take(own.Length))];
        SharedBeta = size.Sites > 0 ? Take(size.Markers * size.Basis) : Beta;
        Shared = size.Sites + size.Modifiers > 0 ? ByCause(() => TakeProcess(size)) : Processes;
        Modifiers = ByCause(() =>
            Enumerable.Range(0, size.Modifiers).Select(_ => TakeProcess(size)).ToArray()
        );
        var sites = size.Sites > 0 ? size.Sites + 1 : 0;
        (SiteStart, SiteDrift) = (ByCause(() => Take(sites)), ByCause(() => Take(sites)));
        SiteMean = [.. size.Random.Select(_ => Take(sites))];
        Pace = ByCause(() => Take(size.Paces));
        CosineNodes = Take(
            2 * size.Correlations.Length * MixedEntryStep.CosineOrder(size.Correlations.Length)
        );

        T[] ByCause<T>(Func<T> take) => [.. Enumerable.Range(0, size.Causes).Select(_ => take())];
    }

    public int Length { get; private set; }

    /// <summary>Markers × basis, zero in the columns that a marker lacks.</summary>
    public int Beta { get; }

    /// <summary>The packed precision of all random effects, given the variabilities.</summary>
    public int EffectPrecision { get; }

    /// <summary>By cause, each subject's own coefficients. Like <see cref="Beta"/>, a <see cref="TailorStep"/> sets them if subjects differ in them.</summary>
    public ProcessLayout[] Processes { get; }

    /// <summary>By cause, those of a subject with no shift and every modifier at its centre.</summary>
    public ProcessLayout[] Shared { get; }

    /// <summary>By cause and then modifier, what a unit of it adds.</summary>
    public ProcessLayout[][] Modifiers { get; }

    public int SharedBeta { get; }

    /// <summary>By cause, the first of the sites' shifts of log y0.</summary>
    public int[] SiteStart { get; }

    public int[] SiteDrift { get; }

    /// <summary>By marker.</summary>
    public int[] SiteMean { get; }

    /// <summary>By cause.</summary>
    public int[] Pace { get; }

    /// <summary>For each chosen cosine and each node of its rule, the value and the weight. Set only for delayed entry.</summary>
    public int CosineNodes { get; }

    /// <summary>Each marker's gamma, then a centre for each pair's logit.</summary>
    public int Centre { get; }

    /// <summary>Each marker's Psi, then a scale for each pair's logit.</summary>
    public int Sd { get; }

    public int ShapeA { get; }

    public int ShapeB { get; }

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

    private ProcessLayout TakeProcess(Dimensions size)
    {
        var process = new ProcessLayout(size, Length);
        Take(process.All.Count);
        return process;
    }

    private int Take(int length) => (Length += length) - length;
}
