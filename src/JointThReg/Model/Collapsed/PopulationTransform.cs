using JointThReg.Model.Numerics;
using JointThReg.Specification;

namespace JointThReg.Model.Collapsed;

/// <summary>
/// From the population's unconstrained coordinates to its standardised parameters. The coordinates are, for each
/// marker, its mean in the <see cref="TimeBasis"/>, those of its <see cref="EffectsTransform"/>, gamma and log Psi;
/// then each log a and log b; then log κ and each α; then δ_0 and each δ. For random effects α and δ are sampled as
/// coefficients of the whitened effects, which stay small when Omega nears 1 and theirs do not.
/// </summary>
internal sealed class PopulationTransform(ModelShape shape, Dimensions size, TimeBasis basis)
{
    private int _next;

    public Real[] Coordinates { get; } = new Real[shape.Variables.Count];

    /// <summary>Each marker's mean in the time basis.</summary>
    public Real[][] Mean { get; } = Array.ConvertAll(size.Fixed, count => new Real[count]);

    /// <summary>Each marker's mean in powers of standardised time.</summary>
    public Real[][] Beta { get; } = Array.ConvertAll(size.Fixed, count => new Real[count]);

    public EffectsTransform[] Effects { get; } =
        Array.ConvertAll(size.Random, count => new EffectsTransform(count, basis));

    public Real[] Gamma { get; } = new Real[size.Markers];

    public Real[] Psi { get; } = new Real[size.Markers];

    public Real[] A { get; } = new Real[size.Pairs];

    public Real[] B { get; } = new Real[size.Pairs];

    /// <summary>For each column of W; the first is log κ.</summary>
    public Real[] Alpha { get; } = new Real[shape.Terms.Count + 1];

    /// <summary>For each column of W.</summary>
    public Real[] Delta { get; } = new Real[shape.Terms.Count + 1];

    /// <summary>For each column of W, with T̄ as the unit of time.</summary>
    public Real[] Eta { get; } = new Real[shape.Terms.Count + 1];

    /// <summary>α for each random effect in the time basis.</summary>
    public Real[] AlphaLoading { get; } = new Real[size.Effects];

    /// <summary>δ for each random effect in the time basis.</summary>
    public Real[] DeltaLoading { get; } = new Real[size.Effects];

    /// <summary>s = √(1 + κ²), which turns δ − α into the drift.</summary>
    public Real DriftScale { get; private set; }

    /// <summary>Returns the log Jacobian to the mean, sigma, Omega, gamma, Psi, a, b, α and δ.</summary>
    public Real Apply(Tape tape, ReadOnlySpan<double> position)
    {
        tape.Reset();
        for (var i = 0; i < Coordinates.Length; i++)
            Coordinates[i] = tape.Input(position[i]);
        _next = 0;

        Real jacobian = 0;
        for (var q = 0; q < size.Markers; q++)
        {
            ReadMean(q);
            jacobian += Effects[q].Apply(Coordinates.AsSpan(_next));
            _next += Effects[q].CoordinateCount;
            Gamma[q] = Next();
            Psi[q] = Positive(ref jacobian);
        }
        for (var m = 0; m < size.Pairs; m++)
            A[m] = Positive(ref jacobian);
        for (var m = 0; m < size.Pairs; m++)
            B[m] = Positive(ref jacobian);
        return shape.HasEvent ? jacobian + ReadEvent() : jacobian;
    }

    private Real Next() => Coordinates[_next++];

    private Real Positive(ref Real jacobian)
    {
        var log = Next();
        jacobian += log;
        return log.Exp();
    }

    private void ReadMean(int q)
    {
        for (var j = 0; j < size.Fixed[q]; j++)
        {
            Mean[q][j] = Next();
            for (var k = 0; k < j; k++)
                Beta[q][k] += basis.Powers[j, k] * Mean[q][j];
            Beta[q][j] = basis.Powers[j, j] * Mean[q][j];
        }
    }

    private Real ReadEvent()
    {
        for (var k = 0; k < Alpha.Length; k++)
            Alpha[k] = Has(k, EventParts.Start) ? Next() : 0;
        for (var k = 0; k < Delta.Length; k++)
            Delta[k] = Has(k, EventParts.Drift) ? Next() : Alpha[k];

        Real jacobian = 0;
        for (var q = 0; q < size.Markers; q++)
        {
            Effects[q].Unwhiten(Alpha.AsSpan(size.EffectColumn(q)), AlphaLoading.AsSpan(size.FirstEffect[q]));
            Effects[q].Unwhiten(Delta.AsSpan(size.EffectColumn(q)), DeltaLoading.AsSpan(size.FirstEffect[q]));
            jacobian -= 2 * Effects[q].LogVolume;
        }

        DriftScale = (1 + (2 * Alpha[0]).Exp()).Sqrt();
        for (var k = 0; k < Eta.Length; k++)
            Eta[k] = DriftScale * (Delta[k] - (k == 0 ? 1 : Alpha[k]));
        return jacobian;
    }

    private bool Has(int column, EventParts part) =>
        column == 0 || (shape.Terms[column - 1].Parts & part) != 0;
}
