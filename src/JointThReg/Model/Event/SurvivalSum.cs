using System.Runtime.CompilerServices;
using JointThReg.Numerics;
using MathNet.Numerics;

namespace JointThReg.Model.Event;

/// <summary>
/// Adds up weighted survival curves on fixed times, several times to an instruction. The error is absolute,
/// about 1e-15; <see cref="FirstHit"/> has the form that keeps its relative accuracy far into the tail.
/// </summary>
internal sealed class SurvivalSum
{
    private readonly double[] _requested;
    private readonly double[] _times;
    private readonly Lanes[] _inverseSpread;
    private readonly Lanes[] _sum;
    private double _driftVariance = double.NaN;

    /// <param name="times">From the origin.</param>
    public SurvivalSum(double[] times)
    {
        _requested = times;
        var lanes = Lanes.Width;
        _times = new double[(times.Length + lanes - 1) / lanes * lanes];
        for (var i = 0; i < _times.Length; i++)
            _times[i] = i < times.Length && times[i] > 0 ? times[i] : 1;
        (_inverseSpread, _sum) = (new Lanes[_times.Length / lanes], new Lanes[_times.Length / lanes]);
        LastTime = times.Max();
    }

    public double LastTime { get; }

    // Too short a job for tiered compilation to reach it in time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(FirstHit hit, double weight)
    {
        var (start, drift, variance) = hit;
        if (variance != _driftVariance)
            SetDriftVariance(variance);

        // S = Φ(a) − φ(a) R(b). For b < 0 the second term is φ(a)/φ(b) − φ(a) R(−b), whose ratio has no t in it.
        var reflectedDrift = 2 * start * variance - drift;
        var ratio = (Lanes)Math.Exp(Math.Min(0, 2 * start * (start * variance - drift)));
        for (var i = 0; i < _times.Length; i += Lanes.Width)
        {
            var (time, inverse) = (Lanes.At(_times, i), _inverseSpread[i / Lanes.Width]);
            var a = (start + drift * time) * inverse;
            var b = (start + reflectedDrift * time) * inverse;
            _sum[i / Lanes.Width] += weight * Survival(a, b, ratio);
        }
    }

    /// <param name="ratio">φ(a)/φ(b), which is used only where it is under 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Survival(in Lanes a, in Lanes b, in Lanes ratio)
    {
        // Subnormal numbers are slow, and count as 0 here anyway.
        var pdf = LaneMath.Exp(Lanes.Max(-0.5 * a * a, -680)) * Constants.InvSqrt2Pi;
        var (tailA, tailB) = (pdf * Mills.Ratio(Lanes.Abs(a)), pdf * Mills.Ratio(Lanes.Abs(b)));
        return Lanes.Select(a < 0, tailA, 1 - tailA) - Lanes.Select(b < 0, ratio - tailB, tailB);
    }

    /// <summary>Returns the sum, whose weights must add up to 1, and starts a new one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Take()
    {
        var curve = new double[_requested.Length];
        for (var i = 0; i < curve.Length; i++)
        {
            var sum = _sum[i / Lanes.Width][i % Lanes.Width];
            curve[i] =
                _requested[i] <= 0 ? 1
                : sum < 1e-200 ? 0
                : Math.Min(sum, 1);
        }
        Array.Clear(_sum);
        return curve;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetDriftVariance(double variance)
    {
        _driftVariance = variance;
        for (var i = 0; i < _times.Length; i += Lanes.Width)
        {
            var time = Lanes.At(_times, i);
            _inverseSpread[i / Lanes.Width] = 1 / Lanes.Sqrt(time + variance * time * time);
        }
    }
}
