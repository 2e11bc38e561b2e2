using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// The markers' and the outcome's likelihood with competing causes: a sum of <see cref="RaceStep"/>s over an interval's times, and in the
/// built-in sampler over both signs of ε too. That is exact, as ε's prior is symmetric, and it cancels most of a subject's pull on the population.
/// </summary>
internal sealed class CausesStep
{
    private readonly Workspace _work;
    private readonly FactorStep _factor;
    private readonly RaceStep _race;
    private readonly PredictorStep[] _predictors;
    private readonly ClockStep[] _clocks;
    private readonly int _count;
    private readonly int _signs;

    /// <summary>Where ε's adjoint starts among a term's, after those of the rows.</summary>
    private readonly int _rows;
    private readonly LaneArray _sampled;
    private readonly LaneArray _signed;
    private readonly LaneArray _times;
    private readonly LaneArray _cells;
    private readonly LaneArray _sum;

    /// <summary>These three are by term: by node, and then sign.</summary>
    private readonly LaneArray _weights;
    private readonly LaneArray _moved;
    private readonly LaneArray _bars;

    /// <param name="clocks">By cause; empty without time-varying covariates.</param>
    public CausesStep(
        Workspace work,
        EffectsStep effects,
        PredictorStep[] predictors,
        ClockStep[] clocks,
        int maxNodes,
        int signs
    )
    {
        (_work, _predictors, _clocks, _signs, _count) = (work, predictors, clocks, signs, work.Size.Effects);
        (_factor, _race, _rows) = (new(work, effects), new(work), 2 * predictors.Length * (_count + 1));
        _sampled = work.Latents.From(work.Size.SubjectLatents - _count);
        var (arena, terms) = (work.Arena, maxNodes * signs);
        (_signed, _times, _cells, _sum) = (
            arena.Take(_count),
            arena.Take(predictors.Length),
            arena.Take(Outcomes.Length),
            arena.Take(_rows + _count)
        );
        (_weights, _moved, _bars) = (
            arena.Take(terms),
            arena.Take(terms * (_count + 1)),
            arena.Take(terms * (_rows + _count))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(SubjectBlock block, LaneArray variability)
    {
        var (count, terms) = (_count, block.Nodes.Length * _signs);
        for (var c = 0; c < _predictors.Length; c++)
        {
            _predictors[c].Forward(block, variability, out var means);
            (Row(2 * c)[count], Row(2 * c + 1)[count]) = (means.StartMean, means.DriftMean);
        }
        var markers = _factor.Forward();
        _race.Begin(block, _factor.Rows);
        Lanes largest = TimeNode.Unused,
            total = 0;
        for (var node = 0; node < block.Nodes.Length; node++)
        {
            var logWeight = block.Nodes[node].LogWeight[0] + SetTimes(block, node, out var outcome);
            for (var term = node * _signs; term < (node + 1) * _signs; term++)
            {
                for (var i = 0; i < count; i++)
                    _signed[i] = Sign(term) * _sampled[i];
                var log =
                    logWeight
                    + _race.Evaluate(block, outcome, _times, _factor.Rows, _signed, Moved(term), Bar(term));
                // A term at which S cancels to nothing adds nothing, though its derivatives are not numbers.
                _weights[term] = Lanes.Select(log > TimeNode.Unused / 2, log, double.NegativeInfinity);
                largest = Lanes.Max(largest, _weights[term]);
            }
        }
        for (var term = 0; term < terms; term++)
            total += _weights[term] = Lanes.Select(
                _weights[term] > largest - 700,
                LaneMath.Exp(_weights[term] - largest),
                0
            );
        var inverse = block.Present / total;
        for (var term = 0; term < terms; term++)
            _weights[term] *= inverse;
        return markers
            + block.Present * (largest + LaneMath.Log(total))
            - 0.5 * _sampled.Dot(_sampled, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(SubjectBlock block, LaneArray variability, LaneArray variabilityBar)
    {
        var (count, sampledBar) = (_count, _work.LatentsBar.From(_work.Size.SubjectLatents - _count));
        _sum.Clear(_rows);
        for (var i = 0; i < count; i++)
            sampledBar[i] = -_sampled[i];
        for (var term = 0; term < block.Nodes.Length * _signs; term++)
        {
            var (bar, weight) = (Bar(term), _weights[term]);
            for (var j = 0; j < _rows + count; j++)
                bar[j] = Lanes.Select(weight > 0, weight * bar[j], 0);
            _sum.AddScaled(1, bar, _rows);
            sampledBar.AddScaled(Sign(term), bar.From(_rows), count);
            for (var c = 0; c < _clocks.Length; c++)
            {
                var own = weight * block.Outcome.Event * block.OwnCause[c];
                var scaleBar =
                    Row(2 * c + 1).Dot(bar.From((2 * c + 1) * (count + 1)), count + 1)
                    - bar[2 * c * (count + 1) + count];
                _clocks[c]
                    .Reverse(block.Paths, PathRows.FirstNode + term / _signs, 0.5 * scaleBar - own, own);
            }
        }
        for (var c = 0; c < _predictors.Length; c++)
        {
            var meansBar = new EventMoments
            {
                StartMean = _sum[2 * c * (count + 1) + count],
                DriftMean = _sum[(2 * c + 1) * (count + 1) + count],
            };
            _predictors[c].Reverse(block, variability, meansBar, variabilityBar);
        }
        _factor.Reverse(_sum);
    }

    /// <summary>After <see cref="Forward"/>: one lane's term, drawn by its weight.</summary>
    public (int Node, int Sign) DrawTerm(SubjectBlock block, int lane, SeededRandom random)
    {
        var (rest, chosen) = (random.NextDouble(), 0);
        for (var term = 0; term < block.Nodes.Length * _signs && rest > 0; term++)
            if (_weights.At(term, lane) is > 0 and var weight)
                (rest, chosen) = (rest - weight, term);
        return (chosen / _signs, Sign(chosen));
    }

    /// <summary>Makes a node the lane's first, which <see cref="Hit"/> and <see cref="Effects"/> describe.</summary>
    public void Choose(int node, int lane)
    {
        for (var i = 0; i < _count; i++)
            _moved.At(i, lane) = Moved(node * _signs).At(i, lane);
    }

    public HitState Hit(int cause) =>
        new()
        {
            LogStart = Row(2 * cause).Dot(_moved, _count + 1),
            Drift = Row(2 * cause + 1).Dot(_moved, _count + 1),
        };

    public LaneArray Effects()
    {
        _factor.Effects(_moved, _signed);
        return _signed;
    }

    /// <summary>Sets each cause's time at a node, and returns the own cause's log r′.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes SetTimes(SubjectBlock block, int node, out Outcomes outcome)
    {
        outcome = block.Nodes[node].Outcome;
        for (var c = 0; c < _predictors.Length; c++)
            _times[c] = outcome.Time;
        if (_clocks.Length == 0)
            return 0;
        Lanes own = 1 - block.Present,
            logRate = 0;
        for (var c = 0; c < _clocks.Length; c++)
        {
            _times[c] = _clocks[c].Time(block.Paths, PathRows.FirstNode + node);
            own += block.OwnCause[c] * _times[c];
            logRate += block.OwnCause[c] * _clocks[c].LogRate(block.Paths, PathRows.FirstNode + node);
        }
        outcome = outcome.At(_cells, own, 0, 0, outcome.Entry);
        return outcome.Event * logRate;
    }

    private int Sign(int term) => term % _signs == 0 ? 1 : -1;

    private LaneArray Row(int row) => _factor.Rows.From(row * (_count + 1));

    private LaneArray Moved(int term) => _moved.From(term * (_count + 1));

    private LaneArray Bar(int term) => _bars.From(term * (_rows + _count));
}
