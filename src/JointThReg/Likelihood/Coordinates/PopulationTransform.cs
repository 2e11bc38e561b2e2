using JointThReg.Model.Markers;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>
/// From the population's unconstrained coordinates to its standardised parameters. The coordinates are, for each
/// marker, its mean in the <see cref="TimeBasis"/>, those of its <see cref="EffectsTransform"/>, gamma and log Psi;
/// then each log a and log b; then log κ and each α; then δ_0 and each δ. For random effects α and δ are sampled as
/// coefficients of the whitened effects, which stay small when Omega nears 1 and theirs do not; but a part that lacks
/// one of a marker's random effects has the others' sampled as they are.
/// </summary>
internal sealed class PopulationTransform(ModelShape shape, Dimensions size, TimeBasis basis, Scaling scaling)
{
    private int _next;

    public Real[] Coordinates { get; } = new Real[shape.Variables.Count];

    /// <summary>Each marker's mean in the time basis and its centred mean columns.</summary>
    public Real[][] Mean { get; } = Array.ConvertAll(size.Columns, own => new Real[own.Length]);

    /// <summary>Each marker's mean in powers of standardised time and its uncentred mean columns.</summary>
    public Real[][] Beta { get; } = Array.ConvertAll(size.Columns, own => new Real[own.Length]);

    public EffectsTransform[] Effects { get; } =
        Array.ConvertAll(size.Random, count => new EffectsTransform(count, basis));

    public Real[] Gamma { get; } = new Real[size.Markers];

    public Real[] Psi { get; } = new Real[size.Markers];

    public Real[] A { get; } = new Real[size.Pairs];

    public Real[] B { get; } = new Real[size.Pairs];

    /// <summary>For each column of W; the first is log κ.</summary>
    public Real[] Alpha { get; } = new Real[shape.Terms.Count + 1];

    /// <summary>For each column of W that the drift has.</summary>
    public Real[] Delta { get; } = new Real[shape.Terms.Count + 1];

    /// <summary>For each column of W, with T̄ as the unit of time.</summary>
    public Real[] Eta { get; } = new Real[shape.Terms.Count + 1];

    /// <summary>α for each random effect in the time basis.</summary>
    public Real[] AlphaLoading { get; } = new Real[size.Effects];

    /// <summary>The drift's coefficient of each random effect in the time basis.</summary>
    public Real[] EtaLoading { get; } = new Real[size.Effects];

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
        return shape.ModelsEvent ? jacobian + ReadEvent() : jacobian;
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
        for (var j = 0; j <= shape.Markers[q].Degree; j++)
        {
            Mean[q][j] = Next();
            for (var k = 0; k < j; k++)
                Beta[q][k] += basis.Powers[j, k] * Mean[q][j];
            Beta[q][j] = basis.Powers[j, j] * Mean[q][j];
        }
        for (var j = shape.Markers[q].Degree + 1; j < Mean[q].Length; j++)
        {
            Beta[q][j] = Mean[q][j] = Next();
            Beta[q][0] +=
                scaling.MeanColumns[size.Columns[q][j] - size.Polynomials].Standardise(0) * Mean[q][j];
        }
    }

    private Real ReadEvent()
    {
        for (var k = 0; k < Alpha.Length; k++)
            Alpha[k] = Has(k, EventParts.Start) ? Next() : 0;
        for (var k = 0; k < Delta.Length; k++)
            Delta[k] = Has(k, EventParts.Drift) ? Next() : 0;

        Real jacobian = 0;
        for (var q = 0; q < size.Markers; q++)
        {
            var (column, first) = (size.EffectColumn(q), size.FirstEffect[q]);
            var (wholeStart, wholeDrift) = (
                shape.HasEveryEffect(q, EventParts.Start),
                shape.HasEveryEffect(q, EventParts.Drift)
            );
            if (wholeStart)
                Effects[q].Unwhiten(Alpha.AsSpan(column), AlphaLoading.AsSpan(first));
            else
                Effects[q].Load(Alpha.AsSpan(column), AlphaLoading.AsSpan(first));
            if (wholeDrift)
                Effects[q].Unwhiten(Delta.AsSpan(column), EtaLoading.AsSpan(first));
            jacobian -= ((wholeStart ? 1 : 0) + (wholeDrift ? 1 : 0)) * Effects[q].LogVolume;
        }

        DriftScale = (1 + (2 * Alpha[0]).Exp()).Sqrt();
        for (var k = 0; k < Eta.Length; k++)
            Eta[k] = Has(k, EventParts.Drift) ? DriftScale * (Delta[k] - (k == 0 ? 1 : Alpha[k])) : 0;
        for (var q = 0; q < size.Markers; q++)
            SetEtaLoadings(q);
        return jacobian;
    }

    /// <summary>Where δ was sampled whitened, <see cref="EtaLoading"/> holds its loadings until now.</summary>
    private void SetEtaLoadings(int q)
    {
        var first = size.FirstEffect[q];
        if (!shape.HasEveryEffect(q, EventParts.Drift))
            Effects[q].Load(Eta.AsSpan(size.EffectColumn(q)), EtaLoading.AsSpan(first));
        else
            for (var i = first; i < first + size.Random[q]; i++)
                EtaLoading[i] = DriftScale * (EtaLoading[i] - AlphaLoading[i]);
    }

    private bool Has(int column, EventParts part) =>
        column == 0 || (shape.Terms[column - 1].Parts & part) != 0;
}
