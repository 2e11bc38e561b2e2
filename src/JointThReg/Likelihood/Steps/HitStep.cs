using System.Runtime.CompilerServices;
using JointThReg.Model.Event;
using JointThReg.Numerics;
using MathNet.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// <see cref="FirstHit"/> across lanes, with derivatives: the log likelihood of an event or censoring time when
/// the start is known and the normal drift is integrated out.
/// </summary>
internal static class HitStep
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogDensity(in HitState hit, Lanes time, out HitState bar)
    {
        var start = LaneMath.Exp(hit.LogStart);
        var spread = time * (1 + hit.DriftVariance * time);
        var inverse = 1 / spread;
        var gap = start + hit.Drift * time;
        var pull = gap * inverse;
        bar.LogStart = 1 - pull * start;
        bar.Drift = -pull * time;
        bar.DriftVariance = 0.5 * time * time * (pull * pull - inverse);
        return hit.LogStart - 0.5 * (LaneMath.Log(spread * time * time) + gap * pull) - Constants.LogSqrt2Pi;
    }

    /// <summary>S = Φ(a) − φ(a) R(b). For a &lt; 0 the common factor φ(a) is kept apart, as it may underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogSurvival(in HitState hit, Lanes time, out HitState bar)
    {
        var start = LaneMath.Exp(hit.LogStart);
        var rate = Lanes.Sqrt(1 / time + hit.DriftVariance);
        var inverseRate = 1 / rate;
        var a = (start / time + hit.Drift) * inverseRate;
        var width = 2 * start * rate;
        var b = width - a;
        var logPdf = -0.5 * a * a - Constants.LogSqrt2Pi;
        var pdf = LaneMath.Exp(Lanes.Select(a < 0, 0, Lanes.Max(logPdf, -700)));

        var tail = pdf * Mills.Ratio(Lanes.Abs(a));
        var mirror = pdf * Mills.Ratio(Lanes.Abs(b));
        var whole = LaneMath.Exp(Lanes.Select(b < 0, Lanes.Max(0.5 * width * (b - a), -700), 0));
        mirror = Lanes.Select(b < 0, whole - mirror, mirror);
        var survival = Lanes.Select(a < 0, tail, 1 - tail) - mirror;

        Differentiate(hit, start, rate, inverseRate, pdf, mirror, start / survival, out bar);
        return LaneMath.Log(survival) + Lanes.Select(a < 0, logPdf, 0);
    }

    /// <summary>F = 1 − S = Φ(−a) + φ(a) R(b), with its largest factor kept apart, as that may underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogCdf(in HitState hit, Lanes time, out HitState bar)
    {
        var start = LaneMath.Exp(hit.LogStart);
        var rate = Lanes.Sqrt(1 / time + hit.DriftVariance);
        var (a, width) = ((start / time + hit.Drift) / rate, 2 * start * rate);
        var b = width - a;
        var logPdf = -0.5 * a * a - Constants.LogSqrt2Pi;
        var logFactor = Lanes.Select(a < 0, 0, Lanes.Select(b < 0, 0.5 * width * (b - a), logPdf));
        var pdf = LaneMath.Exp(Lanes.Max(logPdf - logFactor, -700));
        var (tail, mirror) = (pdf * Mills.Ratio(Lanes.Abs(a)), pdf * Mills.Ratio(Lanes.Abs(b)));
        mirror = Lanes.Select(b < 0, 1 - mirror, mirror);
        var cdf = Lanes.Select(a < 0, 1 - tail, tail) + mirror;
        Differentiate(hit, start, rate, 1 / rate, pdf, mirror, -start / cdf, out bar);
        return LaneMath.Log(cdf) + logFactor;
    }

    /// <summary>The derivatives of S, times <paramref name="weight"/> over y0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Differentiate(
        in HitState hit,
        in Lanes start,
        in Lanes rate,
        in Lanes inverseRate,
        in Lanes pdf,
        in Lanes mirror,
        in Lanes weight,
        out HitState bar
    )
    {
        bar.LogStart = 2 * weight * (pdf * rate + mirror * (hit.Drift - 2 * start * hit.DriftVariance));
        bar.Drift = 2 * weight * mirror;
        bar.DriftVariance = weight * (pdf * inverseRate - 2 * start * mirror);
    }
}
