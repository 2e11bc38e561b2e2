using System.Runtime.CompilerServices;
using JointThReg.Model.Event;
using JointThReg.Numerics;
using MathNet.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// <see cref="FirstHit"/> across lanes, with derivatives: the likelihood of an event or censoring time when
/// the start is known and the normal drift is integrated out.
/// </summary>
internal static class HitStep
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogDensity(in HitState hit, in Lanes time, out HitState bar)
    {
        Density(new(time, hit.DriftVariance), LaneMath.Exp(hit.LogStart), hit.Drift, out var term);
        return term.ToLog(out bar);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogSurvival(in HitState hit, in Lanes time, out HitState bar)
    {
        Survival(new(time, hit.DriftVariance), LaneMath.Exp(hit.LogStart), hit.Drift, out var term);
        return term.ToLog(out bar);
    }

    /// <summary>F = 1 − S = Φ(−a) + φ(a) R(b), with its largest factor kept apart, as that may underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogCdf(in HitState hit, in Lanes time, out HitState bar)
    {
        var (at, start) = (new HitTime(time, hit.DriftVariance), LaneMath.Exp(hit.LogStart));
        var (a, width) = (Score(at, start, hit.Drift), 2 * start * at.Rate);
        var (b, logPdf) = (width - a, LogPdf(a));
        var logFactor = Lanes.Select(a < 0, 0, Lanes.Select(b < 0, 0.5 * width * (b - a), logPdf));
        var pdf = LaneMath.Exp(Lanes.Max(logPdf - logFactor, -700));
        var (tail, mirror) = (pdf * Mills.Ratio(Lanes.Abs(a)), pdf * Mills.Ratio(Lanes.Abs(b)));
        mirror = Lanes.Select(b < 0, 1 - mirror, mirror);
        var cdf = Lanes.Select(a < 0, 1 - tail, tail) + mirror;
        Differentiate(at, start, hit.Drift, pdf, mirror, -start / cdf, out bar);
        return LaneMath.Log(cdf) + logFactor;
    }

    /// <summary>f = φ(a) y0 / (t² √(1/t + v)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Density(in HitTime at, in Lanes start, in Lanes drift, out HitTerm term)
    {
        var (a, reach) = (Score(at, start, drift), start * at.Inverse * at.InverseRate);
        term.Log = LogPdf(a);
        term.Factor = reach * at.Inverse;
        term.Bar.LogStart = term.Factor * (1 - a * reach);
        var scaled = term.Factor * at.InverseRate;
        term.Bar.Drift = -scaled * a;
        term.Bar.DriftVariance = 0.5 * scaled * at.InverseRate * (a * a - 1);
    }

    /// <summary>S = Φ(a) − φ(a) R(b).</summary>
    /// <param name="whole">Leaves the term's log 0, so that a tiny S underflows. Otherwise it has φ(a) where a &lt; 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Survival(
        in HitTime at,
        in Lanes start,
        in Lanes drift,
        out HitTerm term,
        bool whole = false
    )
    {
        var (a, width) = (Score(at, start, drift), 2 * start * at.Rate);
        var (b, logPdf) = (width - a, LogPdf(a));
        term.Log = whole ? 0 : Lanes.Select(a < 0, logPdf, 0);
        var pdf = LaneMath.Exp(Lanes.Max(logPdf - term.Log, -700));
        var (tail, mirror) = (pdf * Mills.Ratio(Lanes.Abs(a)), pdf * Mills.Ratio(Lanes.Abs(b)));
        if ((b < 0).Any())
        {
            var ratio = LaneMath.Exp(Lanes.Select(b < 0, Lanes.Max(0.5 * width * (b - a), -700), 0));
            mirror = Lanes.Select(b < 0, ratio - mirror, mirror);
        }
        term.Factor = Lanes.Select(a < 0, tail, 1 - tail) - mirror;
        Differentiate(at, start, drift, pdf, mirror, start, out term.Bar);
    }

    /// <summary>a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Score(in HitTime at, in Lanes start, in Lanes drift) =>
        Lanes.MulAdd(start, at.Inverse, drift) * at.InverseRate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LogPdf(in Lanes a) => Lanes.MulAdd(-0.5 * a, a, -Constants.LogSqrt2Pi);

    /// <summary>The derivatives of S, times <paramref name="weight"/> over y0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Differentiate(
        in HitTime at,
        in Lanes start,
        in Lanes drift,
        in Lanes pdf,
        in Lanes mirror,
        in Lanes weight,
        out HitState bar
    )
    {
        bar.LogStart = 2 * weight * (pdf * at.Rate + mirror * (drift - 2 * start * at.DriftVariance));
        bar.Drift = 2 * weight * mirror;
        bar.DriftVariance = weight * (pdf * at.InverseRate - 2 * start * mirror);
    }
}
