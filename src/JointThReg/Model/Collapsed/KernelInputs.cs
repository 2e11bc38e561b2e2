using JointThReg.Model.Numerics;

namespace JointThReg.Model.Collapsed;

/// <summary>From the standardised parameters to the entries of a <see cref="KernelLayout"/>.</summary>
internal sealed class KernelInputs(PopulationTransform standard, Dimensions size, int subjects)
{
    private readonly KernelLayout _at = new(size);

    public Real[] Values { get; } = new Real[new KernelLayout(size).Length];

    /// <summary>Returns the normalising terms of the subjects' priors, which are the same for every subject.</summary>
    public Real Compute()
    {
        // The lanes that fill the last block have the determinant of Λ, so they need the prior's to cancel it.
        var lanes = (subjects + Lanes.Width - 1) / Lanes.Width * Lanes.Width;
        Real total = 0;
        for (var q = 0; q < size.Markers; q++)
        {
            standard.Mean[q].CopyTo(Values, _at.Beta + q * size.Basis);
            SetEffects(q);
            total -= lanes * standard.Effects[q].LogScale;
            (Values[_at.Centre + q], Values[_at.Spread + q]) = (standard.Gamma[q], standard.Psi[q]);
        }

        for (var m = 0; m < size.Pairs; m++)
        {
            var (a, b) = (standard.A[m], standard.B[m]);
            var spread = (1 / a + 1 / b).Sqrt();
            (Values[_at.ShapeA + m], Values[_at.ShapeB + m]) = (a, b);
            (Values[_at.Centre + size.Markers + m], Values[_at.Spread + size.Markers + m]) = (
                (a / b).Log(),
                spread
            );
            total += subjects * ((a + b).LogGamma() - a.LogGamma() - b.LogGamma() + spread.Log());
        }

        for (var j = 0; j <= size.Markers + size.Covariates; j++)
        {
            var column =
                j == 0 ? 0
                : j <= size.Markers ? size.VariabilityColumn(j - 1)
                : size.CovariateColumn(j - 1 - size.Markers);
            (Values[_at.Start + j], Values[_at.Drift + j]) = (standard.Alpha[column], standard.Eta[column]);
        }
        return total;
    }

    private void SetEffects(int q)
    {
        var first = size.FirstEffect[q];
        for (var i = first; i < first + size.Random[q]; i++)
        {
            Values[_at.StartLoading + i] = standard.AlphaLoading[i];
            Values[_at.DriftLoading + i] =
                standard.DriftScale * (standard.DeltaLoading[i] - standard.AlphaLoading[i]);
            for (var k = first; k <= i; k++)
                Values[_at.EffectPrecision + LaneArray.Triangle(i) + k] = standard
                    .Effects[q]
                    .Precision(i - first, k - first);
        }
    }
}
