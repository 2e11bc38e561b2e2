using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// Multiplies columns by L⁻¹, where L Lᵀ is the covariance over one marker's visits of a stationary Ornstein–Uhlenbeck process plus
/// noise. That is a scalar Kalman filter's standardised innovations. A visit without the marker only lets time pass.
/// </summary>
internal sealed class SerialFilter(Workspace work, int q)
{
    /// <summary>A product of this many innovation variances stays within range.</summary>
    private const int VisitsPerLog = 16;

    private readonly int _at = work.At.Serial + 3 * q;
    private readonly int _columns = work.Size.Random[q] + 1;

    // By visit: the correlation since the last one, the predicted variance of the process, the innovation's 1/SD (0 without the
    // marker), and after the visit the variance and each column's mean. Row 0 of the last two is before any visit.
    private readonly LaneArray _carry = work.Arena.Take(work.MaxVisits);
    private readonly LaneArray _predicted = work.Arena.Take(work.MaxVisits);
    private readonly LaneArray _weight = work.Arena.Take(work.MaxVisits);
    private readonly LaneArray _variance = work.Arena.Take(work.MaxVisits + 1);
    private readonly LaneArray _means = work.Arena.Take((work.MaxVisits + 1) * (work.Size.Random[q] + 1));
    private readonly LaneArray _meansBar = work.Arena.Take(work.Size.Random[q] + 1);

    /// <summary>Filters in place, and returns −log det L.</summary>
    /// <param name="columns">The marker's own at the first visit; those of each next one are <paramref name="stride"/> further on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(VisitRow[] visits, LaneArray columns, int stride)
    {
        var inputs = work.Inputs.From(_at);
        Lanes product = 1,
            total = 0;
        _variance[0] = inputs[0];
        for (var v = 0; v < visits.Length; v++, columns = columns.From(stride))
        {
            var carry = v == 0 ? default : LaneMath.Exp(-inputs[2] * visits[v].Gap[0]);
            var predicted = Lanes.MulAdd(carry * carry, _variance[v] - inputs[0], inputs[0]);
            var weight = visits[v].Measured[q] / Lanes.Sqrt(predicted + inputs[1]);
            var gain = predicted * weight;
            (_carry[v], _predicted[v], _weight[v]) = (carry, predicted, weight);
            _variance[v + 1] = predicted - gain * gain;
            var means = _means.From(v * _columns);
            for (var c = 0; c < _columns; c++)
            {
                var expected = carry * means[c];
                columns[c] = (columns[c] - expected) * weight;
                means[_columns + c] = Lanes.MulAdd(gain, columns[c], expected);
            }
            product *= weight + (1 - visits[v].Measured[q]);
            if (v % VisitsPerLog == VisitsPerLog - 1 || v == visits.Length - 1)
                (total, product) = (total + LaneMath.Log(product), 1);
        }
        return total;
    }

    /// <param name="bar">The adjoints of the filtered columns, which become those of the columns as they were.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(VisitRow[] visits, LaneArray filtered, LaneArray bar, int stride)
    {
        var inputs = work.Inputs.From(_at);
        var inputsBar = work.InputsBar.From(_at);
        Lanes varianceBar = 0;
        _meansBar.Clear(_columns);
        for (var v = visits.Length - 1; v >= 0; v--)
        {
            var (own, ownBar, means) = (
                filtered.From(v * stride),
                bar.From(v * stride),
                _means.From(v * _columns)
            );
            ref readonly var carry = ref _carry[v];
            ref readonly var weight = ref _weight[v];
            var gain = _predicted[v] * weight;
            Lanes gainBar = -2 * gain * varianceBar,
                logWeightBar = 1,
                carryBar = 0;
            for (var c = 0; c < _columns; c++)
            {
                var innovationBar = Lanes.MulAdd(gain, _meansBar[c], ownBar[c]);
                gainBar = Lanes.MulAdd(_meansBar[c], own[c], gainBar);
                logWeightBar = Lanes.MulAdd(innovationBar, own[c], logWeightBar);
                ownBar[c] = innovationBar * weight;
                var expectedBar = _meansBar[c] - ownBar[c];
                carryBar = Lanes.MulAdd(expectedBar, means[c], carryBar);
                _meansBar[c] = expectedBar * carry;
            }
            var noiseBar = -0.5 * weight * weight * Lanes.MulAdd(gainBar, gain, logWeightBar);
            var predictedBar = varianceBar + gainBar * weight + noiseBar;
            carryBar += 2 * predictedBar * carry * (_variance[v] - inputs[0]);
            varianceBar = predictedBar * carry * carry;
            inputsBar[0] += predictedBar - varianceBar;
            inputsBar[1] += noiseBar;
            inputsBar[2] -= carryBar * carry * visits[v].Gap[0];
        }
    }
}
