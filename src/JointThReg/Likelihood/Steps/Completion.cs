using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>Completes the censored values of visits, each as limit + reach × softplus(sampled number).</summary>
/// <param name="rows">How many visits it must remember for the reverse half.</param>
internal sealed class Completion(Workspace work, int rows)
{
    private readonly int _markers = work.Size.Markers;
    private readonly LaneArray _values = work.Arena.Take(rows * work.Size.Markers);
    private readonly LaneArray _slopes = work.Arena.Take(rows * work.Size.Markers);
    private readonly LaneArray _transfer = work.Arena.Take(1);

    /// <summary>By marker.</summary>
    public LaneArray Values(int r) => _values.From(r * _markers);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(in CensoredRow row, int r, double[] position, ref Lanes jacobian)
    {
        var values = Values(r);
        row.Values.CopyTo(values, _markers);
        for (var c = 0; c < row.Markers.Length; c++)
        {
            var q = row.Markers[c];
            for (var lane = 0; lane < Lanes.Width; lane++)
                _transfer.At(0, lane) = row.Positions[c * Lanes.Width + lane] is >= 0 and var at
                    ? position[at]
                    : 0;
            var distance = LaneMath.Softplus(_transfer[0], out _slopes[r * _markers + q]);
            values[q] += row.Reach[q] * distance;
            jacobian += Lanes.Select(Lanes.Abs(row.Reach[q]) > 0, _transfer[0] - distance, 0);
        }
    }

    /// <param name="c">Which of the row's censored markers.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(in CensoredRow row, int r, int c, in Lanes valueBar, double[] gradient)
    {
        var q = row.Markers[c];
        ref readonly var slope = ref _slopes[r * _markers + q];
        _transfer[0] = 1 - slope + slope * row.Reach[q] * valueBar;
        for (var lane = 0; lane < Lanes.Width; lane++)
            if (row.Positions[c * Lanes.Width + lane] is >= 0 and var at)
                gradient[at] = _transfer.At(0, lane);
    }
}
