using System.Numerics;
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
    private readonly double[] _inverseSpread;
    private readonly double[] _sum;
    private double _driftVariance = double.NaN;

    /// <param name="times">From the origin.</param>
    public SurvivalSum(double[] times)
    {
        _requested = times;
        var lanes = Vector<double>.Count;
        _times = new double[(times.Length + lanes - 1) / lanes * lanes];
        for (var i = 0; i < _times.Length; i++)
            _times[i] = i < times.Length && times[i] > 0 ? times[i] : 1;
        (_inverseSpread, _sum) = (new double[_times.Length], new double[_times.Length]);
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
        var ratio = new Vector<double>(Math.Exp(Math.Min(0, 2 * start * (start * variance - drift))));
        var starts = new Vector<double>(start);
        for (var i = 0; i < _times.Length; i += Vector<double>.Count)
        {
            var (time, inverse) = (new Vector<double>(_times, i), new Vector<double>(_inverseSpread, i));
            var a = (starts + drift * time) * inverse;
            var b = (starts + reflectedDrift * time) * inverse;
            (new Vector<double>(_sum, i) + weight * Survival(a, b, ratio)).CopyTo(_sum, i);
        }
    }

    /// <param name="ratio">φ(a)/φ(b), which is used only where it is under 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Survival(Vector<double> a, Vector<double> b, Vector<double> ratio)
    {
        // Beyond 700 the exponential would leave its fast path, to return what is 0 here anyway.
        var exponent = Vector.MinNative(0.5 * a * a, new Vector<double>(700));
        var pdf = Vector.Exp(-exponent) * Constants.InvSqrt2Pi;
        var (tailA, tailB) = (pdf * Mills.Ratio(Vector.Abs(a)), pdf * Mills.Ratio(Vector.Abs(b)));
        return Vector.ConditionalSelect(
                Vector.LessThan(a, Vector<double>.Zero),
                tailA,
                Vector<double>.One - tailA
            ) - Vector.ConditionalSelect(Vector.LessThan(b, Vector<double>.Zero), ratio - tailB, tailB);
    }

    /// <summary>Returns the sum, whose weights must add up to 1, and starts a new one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Take()
    {
        var curve = new double[_requested.Length];
        for (var i = 0; i < curve.Length; i++)
            curve[i] =
                _requested[i] <= 0 ? 1
                : _sum[i] < 1e-200 ? 0
                : Math.Min(_sum[i], 1);
        Array.Clear(_sum);
        return curve;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetDriftVariance(double variance)
    {
        _driftVariance = variance;
        for (var i = 0; i < _times.Length; i += Vector<double>.Count)
        {
            var time = new Vector<double>(_times, i);
            (Vector<double>.One / Vector.SquareRoot(time + variance * time * time)).CopyTo(_inverseSpread, i);
        }
    }
}
