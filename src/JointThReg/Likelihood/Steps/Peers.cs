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
        foreach (var (score, weight) in nodes)
        {
            var hit = Centre with
            {
                LogStart = Centre.LogStart + score * Sd,
                Drift = Centre.Drift + score * Slope,
            };
            total += Survival(hit, time, weight, out var own);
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
    public static Lanes Survival(in HitState hit, in Lanes time, double weight, out HitState bar)
    {
        var logSurvival = HitStep.LogSurvival(hit, time, out bar);
        // A process whose S cancels to nothing adds nothing, though its derivatives are not numbers.
        var counts = logSurvival > -690;
        var share = Lanes.Select(counts, weight * LaneMath.Exp(logSurvival), 0);
        bar.LogStart = Lanes.Select(counts, share * bar.LogStart, 0);
        bar.Drift = Lanes.Select(counts, share * bar.Drift, 0);
        bar.DriftVariance = Lanes.Select(counts, share * bar.DriftVariance, 0);
        return share;
    }
}
