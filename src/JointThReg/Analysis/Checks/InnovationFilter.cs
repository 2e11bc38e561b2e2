using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Checks;

/// <summary>
/// Multiplies one subject's standardised residuals by L⁻¹, marker by marker, where L is the Cholesky factor of their serial
/// correlation. This is the Kalman filter of an Ornstein–Uhlenbeck process seen with noise.
/// </summary>
/// <remarks>Values lie visit by visit, with a cell for every marker. That of a missing one is left as it is.</remarks>
internal sealed class InnovationFilter(int markers, int mostVisits)
{
    /// <summary>Two visits at one time, with a share that rounds to 1, would have none.</summary>
    private const double LeastVariance = 1e-12;

    private readonly (double Decay, double Gain, double Sd)[] _steps = new (double, double, double)[
        markers * mostVisits
    ];
    private Visit[] _visits = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(Population draw, Visit[] visits)
    {
        _visits = visits;
        for (var q = 0; q < markers; q++)
        {
            var (share, last, unknown) = (draw.SerialShare[q], double.NegativeInfinity, 0.0);
            for (var j = 0; j < visits.Length; j++)
            {
                if (visits[j].Markers[q].IsMissing)
                    continue;
                var decay = Math.Exp((last - visits[j].Time) / draw.SerialRange[q]);
                unknown = share + decay * decay * (unknown - share);
                var variance = Math.Max(unknown + 1 - share, LeastVariance);
                _steps[j * markers + q] = (decay, unknown / variance, Math.Sqrt(variance));
                (last, unknown) = (visits[j].Time, unknown * (1 - unknown / variance));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> values)
    {
        for (var q = 0; q < markers; q++)
        {
            var state = 0.0;
            for (var j = 0; j < _visits.Length; j++)
            {
                if (_visits[j].Markers[q].IsMissing)
                    continue;
                var (decay, gain, sd) = _steps[j * markers + q];
                var surprise = values[j * markers + q] - decay * state;
                (state, values[j * markers + q]) = (decay * state + gain * surprise, surprise / sd);
            }
        }
    }
}
