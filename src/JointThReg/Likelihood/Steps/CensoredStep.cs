using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// Completes one pattern's censored values, as limit + reach × softplus(sampled number), and adds their visits to
/// its sums of products.
/// </summary>
internal sealed class CensoredStep(Workspace work)
{
    private readonly int _markers = work.Size.Markers;
    private readonly int _basis = work.Size.Basis;
    private readonly LaneArray _values = work.Arena.Take(work.MaxCensoredRows * work.Size.Markers);
    private readonly LaneArray _slopes = work.Arena.Take(work.MaxCensoredRows * work.Size.Markers);
    private readonly LaneArray _residual = work.Arena.Take(work.Size.Markers);
    private readonly LaneArray _transfer = work.Arena.Take(1);

    /// <summary>Markers × basis: Σ x Bᵀ over all of the pattern's visits.</summary>
    public LaneArray Cross { get; } = work.Arena.Take(work.Size.Markers * work.Size.Basis);

    /// <summary>Packed Σ x xᵀ over all of the pattern's visits.</summary>
    public LaneArray Squares { get; } = work.Arena.Take(LaneArray.Triangle(work.Size.Markers));

    /// <summary>Returns the log Jacobian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(in PatternBlock pattern, double[] position)
    {
        var (markers, basis) = (_markers, _basis);
        pattern.Cross.CopyTo(Cross, markers * basis);
        pattern.Squares.CopyTo(Squares, LaneArray.Triangle(markers));
        Lanes jacobian = 0;
        for (var r = 0; r < pattern.Censored.Length; r++)
        {
            ref readonly var row = ref pattern.Censored[r];
            var values = _values.From(r * markers);
            row.Values.CopyTo(values, markers);
            for (var c = 0; c < row.Markers.Length; c++)
            {
                var q = row.Markers[c];
                for (var lane = 0; lane < Lanes.Width; lane++)
                    _transfer.At(0, lane) = row.Positions[c * Lanes.Width + lane] is >= 0 and var at
                        ? position[at]
                        : 0;
                var distance = LaneMath.Softplus(_transfer[0], out _slopes[r * markers + q]);
                values[q] += row.Reach[q] * distance;
                jacobian += Lanes.Select(Lanes.Abs(row.Reach[q]) > 0, _transfer[0] - distance, 0);
            }

            for (var q = 0; q < markers; q++)
            {
                Cross.From(q * basis).AddScaled(values[q], row.Basis, basis);
                Squares.Row(q).AddScaled(values[q], values, q + 1);
            }
        }
        return jacobian;
    }

    /// <param name="mean">Markers × basis: beta plus the adjoint of the effects' linear term.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(in PatternBlock pattern, LaneArray precision, LaneArray mean, double[] gradient)
    {
        var (markers, basis) = (_markers, _basis);
        for (var r = 0; r < pattern.Censored.Length; r++)
        {
            ref readonly var row = ref pattern.Censored[r];
            for (var q = 0; q < markers; q++)
                _residual[q] = _values[r * markers + q] - mean.From(q * basis).Dot(row.Basis, basis);
            for (var c = 0; c < row.Markers.Length; c++)
            {
                var q = row.Markers[c];
                var slope = _slopes[r * markers + q];
                _transfer[0] =
                    1 - slope - slope * row.Reach[q] * precision.From(q * markers).Dot(_residual, markers);
                for (var lane = 0; lane < Lanes.Width; lane++)
                    if (row.Positions[c * Lanes.Width + lane] is >= 0 and var at)
                        gradient[at] = _transfer.At(0, lane);
            }
        }
    }
}
