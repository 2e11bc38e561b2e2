using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// The population's processes at some covariates, or the adjoints: log y0 = m + u e with e standard normal, and given e the drift is normal
/// with mean z + k e and variance v.
/// </summary>
internal struct Peers
{
    /// <summary>m, z and v.</summary>
    public HitState Centre;

    /// <summary>u.</summary>
    public Lanes Sd;

    /// <summary>k.</summary>
    public Lanes Slope;

    /// <summary>Their mean S, as a sum over e.</summary>
    /// <param name="bar">Its derivatives.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly Lanes Survival((double Score, double Weight)[] nodes, in Lanes time, out Peers bar)
    {
        Lanes total = 0;
        bar = default;
        var at = new HitTime(time, Centre.DriftVariance);
        foreach (var (score, weight) in nodes)
        {
            total += Survival(
                at,
                Centre.LogStart + score * Sd,
                Centre.Drift + score * Slope,
                weight,
                out var own
            );
            bar.Centre.LogStart += own.LogStart;
            bar.Centre.Drift += own.Drift;
            bar.Centre.DriftVariance += own.DriftVariance;
            bar.Sd += score * own.LogStart;
            bar.Slope += score * own.Drift;
        }
        return total;
    }

    /// <summary>One process's S times a weight, and the derivatives of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Survival(
        in HitTime at,
        in Lanes logStart,
        in Lanes drift,
        double weight,
        out HitState bar
    )
    {
        HitStep.Survival(at, LaneMath.Exp(logStart), drift, out var term, whole: true);
        // A process whose S underflows or cancels to nothing adds nothing, whatever its derivatives.
        var counts = term.Factor > 1e-299;
        bar.LogStart = Lanes.Select(counts, weight * term.Bar.LogStart, 0);
        bar.Drift = Lanes.Select(counts, weight * term.Bar.Drift, 0);
        bar.DriftVariance = Lanes.Select(counts, weight * term.Bar.DriftVariance, 0);
        return Lanes.Select(counts, weight * term.Factor, 0);
    }
}
