using System.Runtime.CompilerServices;
using JointThReg.Model.Event;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>The log likelihood of an event between two times, with derivatives.</summary>
internal static class IntervalStep
{
    /// <summary>A drift away from 0 is reflected first, as in <see cref="FirstHit.Falling"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogProbability(in HitState hit, Lanes lower, Lanes upper, out HitState bar)
    {
        var start = LaneMath.Exp(hit.LogStart);
        var pivot = start * hit.DriftVariance;
        var excess = Lanes.Max(hit.Drift - pivot, 0);
        var falling = hit with { Drift = hit.Drift - 2 * excess };
        var logFactor = -2 * start * excess;
        var logProbability = LogDifference(falling, lower, upper, out bar) + logFactor;

        var excessBar = Lanes.Select(excess > 0, -2 * (bar.Drift + start), 0);
        bar.LogStart += logFactor - excessBar * pivot;
        bar.Drift += excessBar;
        bar.DriftVariance -= excessBar * start;
        return logProbability;
    }

    /// <summary>
    /// S(L) − S(R) or F(R) − F(L), whichever has the smaller terms, so that an interval far in either tail does not cancel.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes LogDifference(in HitState hit, Lanes lower, Lanes upper, out HitState bar)
    {
        var hasLower = lower > 0;
        lower = Lanes.Select(hasLower, lower, upper);
        var (survivesLower, survivesUpper) = (
            HitStep.LogSurvival(hit, lower, out var lowerBar),
            HitStep.LogSurvival(hit, upper, out var upperBar)
        );
        var (endsByLower, endsByUpper) = (
            HitStep.LogCdf(hit, lower, out var byLowerBar),
            HitStep.LogCdf(hit, upper, out var byUpperBar)
        );

        var isLate = Lanes.Select(hasLower, survivesLower < endsByUpper, default);
        var large = Lanes.Select(isLate, survivesLower, endsByUpper);
        var ratio = Lanes.Select(
            hasLower,
            LaneMath.Exp(Lanes.Select(isLate, survivesUpper, endsByLower) - large),
            0
        );
        var inverse = 1 / (1 - ratio);
        bar.LogStart =
            inverse
            * Lanes.Select(
                isLate,
                lowerBar.LogStart - ratio * upperBar.LogStart,
                byUpperBar.LogStart - ratio * byLowerBar.LogStart
            );
        bar.Drift =
            inverse
            * Lanes.Select(
                isLate,
                lowerBar.Drift - ratio * upperBar.Drift,
                byUpperBar.Drift - ratio * byLowerBar.Drift
            );
        bar.DriftVariance =
            inverse
            * Lanes.Select(
                isLate,
                lowerBar.DriftVariance - ratio * upperBar.DriftVariance,
                byUpperBar.DriftVariance - ratio * byLowerBar.DriftVariance
            );
        return large - LaneMath.Log(inverse);
    }
}
