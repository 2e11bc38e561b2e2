using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>A likelihood as a factor times e^log. The log has what may underflow, so a sum of such terms needs no logarithm for each.</summary>
internal struct HitTerm
{
    public Lanes Log;
    public Lanes Factor;

    /// <summary>The likelihood's derivatives, over e^log.</summary>
    public HitState Bar;

    /// <summary>The log likelihood, with its derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly Lanes ToLog(out HitState bar)
    {
        var inverse = 1 / Factor;
        bar.LogStart = inverse * Bar.LogStart;
        bar.Drift = inverse * Bar.Drift;
        bar.DriftVariance = inverse * Bar.DriftVariance;
        return LaneMath.Log(Factor) + Log;
    }

    /// <summary>Selects rather than multiplies: the likelihood that a lane does not have may be NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(in Lanes mask, in HitTerm other)
    {
        Log = Lanes.Select(mask, other.Log, Log);
        Factor = Lanes.Select(mask, other.Factor, Factor);
        Bar.LogStart = Lanes.Select(mask, other.Bar.LogStart, Bar.LogStart);
        Bar.Drift = Lanes.Select(mask, other.Bar.Drift, Bar.Drift);
        Bar.DriftVariance = Lanes.Select(mask, other.Bar.DriftVariance, Bar.DriftVariance);
    }
}
