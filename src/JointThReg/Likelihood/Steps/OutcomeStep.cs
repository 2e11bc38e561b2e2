using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>The log likelihood of each lane's own kind of outcome, with derivatives.</summary>
internal static class OutcomeStep
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogLikelihood(in Outcomes outcome, in HitState hit, out HitState hitBar)
    {
        Lanes total = 0;
        hitBar = default;
        if (outcome.AnyEvent)
            Take(
                outcome.Event > 0,
                HitStep.LogDensity(hit, outcome.Time, out var bar),
                bar,
                ref total,
                ref hitBar
            );
        if (outcome.AnyInterval)
        {
            var inInterval = outcome.Upper > 0;
            var logProbability = IntervalStep.LogProbability(
                hit,
                outcome.Lower,
                Lanes.Select(inInterval, outcome.Upper, 1),
                out var bar
            );
            Take(inInterval, logProbability, bar, ref total, ref hitBar);
        }
        if (outcome.AnyCensored)
            Take(
                outcome.Censored > 0,
                HitStep.LogSurvival(hit, outcome.Time, out var bar),
                bar,
                ref total,
                ref hitBar
            );
        return total;
    }

    /// <summary>Selects rather than multiplies: the likelihood that a lane does not have may be NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Take(
        in Lanes mask,
        in Lanes logLikelihood,
        in HitState bar,
        ref Lanes total,
        ref HitState hitBar
    )
    {
        hitBar.LogStart = Lanes.Select(mask, bar.LogStart, hitBar.LogStart);
        hitBar.Drift = Lanes.Select(mask, bar.Drift, hitBar.Drift);
        hitBar.DriftVariance = Lanes.Select(mask, bar.DriftVariance, hitBar.DriftVariance);
        total = Lanes.Select(mask, logLikelihood, total);
    }
}
