using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>One cause's running time, r(t) = ∫ exp(pace · x), at the readings of a block's <see cref="PathRows"/>.</summary>
/// <remarks>
/// No step needs a derivative in time of its own. Multiplying the time by ρ is the same as dividing y0 by √ρ and multiplying the drift by it,
/// so the adjoint of log r follows from those of the process.
/// </remarks>
internal sealed class ClockStep(Workspace work, int cause, int maxRows)
{
    private readonly int _columns = work.Size.Paces;
    private readonly int _at = work.At.Pace[cause];
    private readonly LaneArray _rates = work.Arena.Take(maxRows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(in PathRows paths)
    {
        for (var row = 0; row < paths.Rows; row++)
            _rates[row] = LaneMath.Exp(
                work.Inputs.From(_at).Dot(paths.Values.From(row * _columns), _columns)
            );
    }

    /// <param name="otherwise">For the lanes whose reading is at the origin.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Time(in PathRows paths, int reading, double otherwise = 1)
    {
        var time = _rates.Dot(paths.Spans.From(reading * paths.Rows), paths.Rows);
        return Lanes.Select(time > 0, time, otherwise);
    }

    /// <summary>log r′, which an event's density gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes LogRate(in PathRows paths, int reading) =>
        work.Inputs.From(_at).Dot(paths.Current.From(reading * _columns), _columns);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(in PathRows paths, int reading, in Lanes logTimeBar, in Lanes logRateBar)
    {
        var (paceBar, timeBar) = (work.InputsBar.From(_at), logTimeBar / Time(paths, reading));
        paceBar.AddScaled(logRateBar, paths.Current.From(reading * _columns), _columns);
        for (var row = 0; row < paths.Rows; row++)
            paceBar.AddScaled(
                timeBar * _rates[row] * paths.Spans[reading * paths.Rows + row],
                paths.Values.From(row * _columns),
                _columns
            );
    }
}
