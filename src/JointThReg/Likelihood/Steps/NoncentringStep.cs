using System.Runtime.CompilerServices;
using JointThReg.Likelihood.Start;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// From sampled numbers to each subject's log variances and logits. Each is placed by the normal posterior that
/// its <see cref="NormalApproximation"/> and the population would give, so the sampled number is close to standard normal
/// whatever the population parameters are.
/// </summary>
internal sealed class NoncentringStep(Workspace work)
{
    private readonly int _count = work.Size.Markers + work.Size.Pairs;
    private readonly LaneArray _shrink = work.Arena.Take(work.Size.Markers + work.Size.Pairs);

    /// <summary>The log variances, then the logits.</summary>
    public LaneArray Value { get; } = work.Arena.Take(work.Size.Markers + work.Size.Pairs);

    public LaneArray ValueBar { get; } = work.Arena.Take(work.Size.Markers + work.Size.Pairs);

    /// <summary>(value − centre)/spread; for a log variance, the marker's variability term of W.</summary>
    public LaneArray Score { get; } = work.Arena.Take(work.Size.Markers + work.Size.Pairs);

    public LaneArray ScoreBar { get; } = work.Arena.Take(work.Size.Markers + work.Size.Pairs);

    /// <summary>Returns the log Jacobian of the scores, and the log variances' prior in equation (4) of Yu et al.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(SubjectBlock block)
    {
        Lanes jacobian = 1;
        Lanes prior = 0;
        for (var j = 0; j < _count; j++)
        {
            ref readonly var centre = ref work.Inputs[work.At.Centre + j];
            ref readonly var spread = ref work.Inputs[work.At.Sd + j];
            var weight = block.HintPrecision[j] * spread;
            var shrink = 1 / Lanes.Sqrt(1 + weight * spread);
            var score = shrink * (shrink * weight * (block.HintEstimate[j] - centre) + work.Latents[j]);
            _shrink[j] = shrink;
            Score[j] = score;
            Value[j] = centre + spread * score;
            ValueBar[j] = 0;
            ScoreBar[j] = 0;
            jacobian *= shrink;
            if (j < work.Size.Markers)
                prior -= 0.5 * score * score;
        }
        return prior + LaneMath.Log(jacobian);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(SubjectBlock block)
    {
        for (var j = 0; j < _count; j++)
        {
            ref readonly var spread = ref work.Inputs[work.At.Sd + j];
            ref readonly var precision = ref block.HintPrecision[j];
            var gap = block.HintEstimate[j] - work.Inputs[work.At.Centre + j];
            ref readonly var shrink = ref _shrink[j];
            var scoreBar = ScoreBar[j] + ValueBar[j] * spread;
            if (j < work.Size.Markers)
                scoreBar -= Score[j];

            var square = shrink * shrink;
            var pull = square * precision * spread;
            var logShrinkBar = 1 + scoreBar * (Score[j] + pull * gap);
            work.LatentsBar[j] = scoreBar * shrink;
            work.InputsBar[work.At.Centre + j] += ValueBar[j] - scoreBar * pull;
            work.InputsBar[work.At.Sd + j] +=
                ValueBar[j] * Score[j] + scoreBar * square * precision * gap - logShrinkBar * pull;
        }
    }
}
