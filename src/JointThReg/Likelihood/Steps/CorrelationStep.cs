using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// From each pair's logit to the subject's correlation matrix D, through the cosines of the hyperspherical
/// angles and D's Cholesky factor.
/// </summary>
internal sealed class CorrelationStep(Workspace work)
{
    private readonly int _markers = work.Size.Markers;
    private readonly LaneArray _cosine = work.Arena.Take(work.Size.Pairs);
    private readonly LaneArray _sine = work.Arena.Take(work.Size.Pairs);
    private readonly LaneArray _logHalfSine = work.Arena.Take(work.Size.Pairs);

    /// <summary>For each pair, the product of the sines before it in its row.</summary>
    private readonly LaneArray _length = work.Arena.Take(work.Size.Pairs);
    private readonly LaneArray _factor = work.Arena.Take(LaneArray.Triangle(Math.Max(work.Size.Markers, 1)));

    /// <summary>D below its diagonal, by pair.</summary>
    public LaneArray Correlation { get; } = work.Arena.Take(work.Size.Pairs);

    /// <summary>By pair.</summary>
    public LaneArray Cosine => _cosine;

    public LaneArray CorrelationBar { get; } = work.Arena.Take(work.Size.Pairs);

    /// <summary>Returns the logits' log prior without the Beta function, which is the population's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(SubjectBlock block, LaneArray logits)
    {
        Lanes prior = 0;
        _factor[0] = 1;
        for (int k = 1, m = 0; k < _markers; k++)
        {
            var row = _factor.Row(k);
            Lanes length = 1;
            for (var l = 0; l < k; l++, m++)
            {
                var half = 0.5 * Lanes.Abs(logits[m]);
                var root = LaneMath.Exp(-half);
                var sum = 1 + root * root;
                var inverse = 2 / sum;
                _cosine[m] = Lanes.Select(logits[m] < 0, 1 - inverse, inverse - 1);
                _sine[m] = root * inverse;
                _logHalfSine[m] = -half - LaneMath.Log(sum);
                _length[m] = length;
                row[l] = _cosine[m] * length;
                length *= _sine[m];
                Correlation[m] = row.Dot(_factor.Row(l), l + 1);
                CorrelationBar[m] = 0;
                prior += work.Inputs[work.At.ShapeA + m] * (_logHalfSine[m] + 0.5 * logits[m]);
                prior += work.Inputs[work.At.ShapeB + m] * (_logHalfSine[m] - 0.5 * logits[m]);
            }
            row[k] = length;
        }
        return prior * block.Present;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(SubjectBlock block, LaneArray logits, LaneArray logitsBar)
    {
        for (var k = 1; k < _markers; k++)
        {
            // Every entry to the right of a pair has that pair's sine as a factor.
            var logSineBar = FactorBar(k, k) * _factor.Row(k)[k];
            for (var l = k - 1; l >= 0; l--)
            {
                var m = Pair(k, l);
                var entryBar = FactorBar(k, l);
                ref readonly var a = ref work.Inputs[work.At.ShapeA + m];
                ref readonly var b = ref work.Inputs[work.At.ShapeB + m];
                var own = entryBar * _length[m] * _sine[m] * _sine[m] - logSineBar * _cosine[m];
                logitsBar[m] += 0.5 * (own + block.Present * (a - b - (a + b) * _cosine[m]));
                logSineBar += entryBar * _factor.Row(k)[l];
                work.InputsBar[work.At.ShapeA + m] += block.Present * (_logHalfSine[m] + 0.5 * logits[m]);
                work.InputsBar[work.At.ShapeB + m] += block.Present * (_logHalfSine[m] - 0.5 * logits[m]);
            }
        }
    }

    /// <summary>For a cosine that is a term of W.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReverseCosine(int pair, in Lanes cosineBar, LaneArray logitsBar) =>
        logitsBar[pair] += 0.5 * cosineBar * _sine[pair] * _sine[pair];

    private static int Pair(int row, int column) => LaneArray.Triangle(row - 1) + column;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes FactorBar(int row, int column)
    {
        Lanes sum = 0;
        for (var other = column; other < _markers; other++)
            if (other != row)
                sum +=
                    CorrelationBar[other < row ? Pair(row, other) : Pair(other, row)]
                    * _factor.Row(other)[column];
        return sum;
    }
}
