using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// Completes one pattern's censored values, and adds their visits to its sums of products.
/// </summary>
internal sealed class CensoredStep(Workspace work)
{
    private readonly int _markers = work.Size.Markers;
    private readonly int _basis = work.Size.Basis;
    private readonly Completion _completion = new(work, work.MaxCensoredRows);
    private readonly LaneArray _residual = work.Arena.Take(work.Size.Markers);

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
            _completion.Forward(row, r, position, ref jacobian);
            var values = _completion.Values(r);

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
                _residual[q] = _completion.Values(r)[q] - mean.From(q * basis).Dot(row.Basis, basis);
            for (var c = 0; c < row.Markers.Length; c++)
                _completion.Reverse(
                    row,
                    r,
                    c,
                    -precision.From(row.Markers[c] * markers).Dot(_residual, markers),
                    gradient
                );
        }
    }
}
