using System.Runtime.CompilerServices;
using JointThReg.Model.Numerics;

namespace JointThReg.Model.Collapsed;

/// <summary>
/// The log likelihood of an event between two times, with derivatives. It is S(L) − S(R) or F(R) − F(L), whichever has
/// the smaller terms, so that an interval far in either tail does not cancel.
/// </summary>
internal static class IntervalStep
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogProbability(in HitState hit, Lanes lower, Lanes upper, out HitState bar)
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
