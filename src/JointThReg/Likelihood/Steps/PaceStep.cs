using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>Puts the outcomes of a model without competing causes on the running time of its <see cref="ClockStep"/>.</summary>
internal sealed class PaceStep(Workspace work, ClockStep clock)
{
    private readonly LaneArray _cells = work.Arena.Take(Outcomes.Length);

    /// <summary>An interval's middle, which only places w, keeps its share of the upper end.</summary>
    /// <returns>The log of r′, where the event's time is exact.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(SubjectBlock block, out Outcomes paced)
    {
        var (real, end) = (block.Outcome, clock.Time(block.Paths, PathRows.End));
        var inInterval = real.Upper > 0;
        paced = real.At(
            _cells,
            Lanes.Select(inInterval, end * real.Time / real.Upper, end),
            clock.Time(block.Paths, PathRows.Lower, otherwise: 0),
            Lanes.Select(inInterval, end, 0),
            real.Entry
        );
        return Exact(real) * clock.LogRate(block.Paths, PathRows.End);
    }

    /// <param name="hit">At w, which for a block with an interval must be sampled without a comb.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(
        SubjectBlock block,
        in Outcomes paced,
        in HitState hit,
        in EventMoments moments,
        in EventMoments bar
    )
    {
        var logTimesBar =
            0.5 * (moments.DriftMean * bar.DriftMean + moments.Covariance * bar.Covariance - bar.StartMean)
            + moments.DriftVariance * bar.DriftVariance
            - Exact(paced);
        if (paced.AnyInterval)
        {
            var hasLower = paced.Lower > 0;
            var (lower, upper) = (
                Lanes.Select(hasLower, paced.Lower, 1),
                Lanes.Select(hasLower, paced.Upper, 2)
            );
            var log =
                HitStep.LogDensity(hit, lower, out _) - IntervalStep.LogProbability(hit, lower, upper, out _);
            var logLowerBar = Lanes.Select(hasLower, -lower * LaneMath.Exp(Lanes.Max(log, -700)), 0);
            clock.Reverse(block.Paths, PathRows.Lower, logLowerBar, 0);
            logTimesBar -= logLowerBar;
        }
        clock.Reverse(block.Paths, PathRows.End, logTimesBar, Exact(paced));
    }

    private static Lanes Exact(in Outcomes outcome) => Lanes.Select(outcome.Upper > 0, 0, outcome.Event);
}
