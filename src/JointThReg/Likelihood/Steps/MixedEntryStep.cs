using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// As <see cref="EntryStep"/>, for competing causes, coefficients that differ between subjects, running time, and correlations among the terms.
/// </summary>
/// <remarks>
/// A correlation is not normal, so the chance is a sum over a Gauss–Jacobi rule for each. Given them, it is the product of the causes' own
/// chances, each by its sum over e, times the <see cref="OverlapStep"/> for their sharing the same terms.
/// </remarks>
/// <param name="clocks">By cause; empty without time-varying covariates.</param>
internal sealed class MixedEntryStep(Workspace work, ClockStep[] clocks) : IEntryStep
{
    private readonly (double Score, double Weight)[] _nodes = EntryStep.Nodes(
        work.Size.StartTerms > 0 ? EntryStep.NodesEachSide : 0,
        EntryStep.Spacing
    );
    private readonly int _scores = work.Size.Scores;
    private readonly int _cosines = work.Size.Correlations.Length;
    private readonly int _order = CosineOrder(work.Size.Correlations.Length);
    private readonly ProcessLayout[] _at = work.At.Processes;
    private readonly OverlapStep? _overlap = work.Size is { HasCauses: true, Scores: > 0 } ? new(work) : null;
    private readonly Peers[] _peers = new Peers[work.Size.Causes];
    private readonly Peers[] _bars = new Peers[work.Size.Causes];
    private readonly LaneArray _times = work.Arena.Take(work.Size.Causes);
    private readonly LaneArray _chances = work.Arena.Take(work.Size.Causes);

    /// <summary>The derivatives of the chance in the inputs, and then in each cause's log time.</summary>
    private readonly LaneArray _gradient = work.Arena.Take(work.At.Length + work.Size.Causes);

    /// <summary>The nodes for each correlation, when the model has this many.</summary>
    public static int CosineOrder(int correlations) => correlations == 1 ? 7 : 6 - correlations;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Evaluate(SubjectBlock block)
    {
        var inputs = work.At.Length;
        _gradient.Clear(inputs + _at.Length);
        for (var c = 0; c < _at.Length; c++)
            _times[c] = clocks.Length > 0 ? clocks[c].Time(block.Paths, PathRows.Entry) : block.Outcome.Entry;
        Lanes total = 0;
        for (var node = 0; node < Math.Pow(_order, _cosines); node++)
            total += AddNode(block, node);
        var late = block.Outcome.Late > 0;
        var factor = -1 / total;
        for (var i = 0; i < inputs + _at.Length; i++)
            _gradient[i] = Lanes.Select(late, factor * _gradient[i], 0);
        foreach (var at in _at)
        {
            EntryStep.AddAdjoint(work, at.Start, _gradient[at.Start], block);
            EntryStep.AddAdjoint(work, at.Drift, _gradient[at.Drift], block);
            _gradient[at.Start] = _gradient[at.Drift] = 0;
        }
        work.InputsBar.AddScaled(1, _gradient, inputs);
        for (var c = 0; c < clocks.Length; c++)
            clocks[c].Reverse(block.Paths, PathRows.Entry, _gradient[inputs + c], 0);
        return Lanes.Select(late, -LaneMath.Log(total), 0);
    }

    /// <summary>One combination of the correlations' nodes: returns its share of the chance, and adds that share's derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes AddNode(SubjectBlock block, int node)
    {
        Lanes share = 1;
        for (var j = 0; j < _cosines; j++)
            share *= work.Inputs[CosineAt(node, j) + 1];
        for (var c = 0; c < _at.Length; c++)
        {
            SetPeers(block, node, c);
            share *= _chances[c] = _peers[c].Survival(_nodes, _times[c], out _bars[c]);
        }
        if (_overlap is not null)
            share *= _overlap.Forward(_peers, _times);
        for (var j = 0; j < _cosines; j++)
            _gradient[CosineAt(node, j) + 1] += share / work.Inputs[CosineAt(node, j) + 1];
        for (var c = 0; c < _at.Length; c++)
            ReversePeers(node, c, share);
        return share;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetPeers(SubjectBlock block, int node, int cause)
    {
        var (at, first) = (_at[cause], 1 + work.Size.Markers);
        var (start, drift) = (work.Inputs.From(at.StartScores), work.Inputs.From(at.DriftScores));
        ref var peers = ref _peers[cause];
        (peers.Centre.LogStart, peers.Centre.Drift) = (
            EntryStep.Mean(work, at.Start, block),
            EntryStep.Mean(work, at.Drift, block)
        );
        for (var j = 0; j < _cosines; j++)
        {
            peers.Centre.LogStart += work.Inputs[at.Start + first + j] * work.Inputs[CosineAt(node, j)];
            peers.Centre.Drift += work.Inputs[at.Drift + first + j] * work.Inputs[CosineAt(node, j)];
        }
        peers.Sd = Lanes.Sqrt(start.Dot(start, _scores) + RaceStep.LeastVariance);
        peers.Slope = start.Dot(drift, _scores) / peers.Sd;
        peers.Centre.DriftVariance = Lanes.Max(drift.Dot(drift, _scores) - peers.Slope * peers.Slope, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReversePeers(int node, int cause, in Lanes share)
    {
        var (at, first, peers, bar) = (_at[cause], 1 + work.Size.Markers, _peers[cause], _bars[cause]);
        var (start, drift) = (work.Inputs.From(at.StartScores), work.Inputs.From(at.DriftScores));
        var weight = Lanes.Select(share > 0, share / _chances[cause], 0);
        var (startBar, driftBar, varianceBar) = (
            weight * bar.Centre.LogStart,
            weight * bar.Centre.Drift,
            weight * bar.Centre.DriftVariance
        );
        var covarianceBar = (weight * bar.Slope - 2 * varianceBar * peers.Slope) / peers.Sd;
        var squaresBar = (weight * bar.Sd - covarianceBar * peers.Slope) / peers.Sd;
        Lanes scaleBar = 0;
        for (var i = 0; i < _scores; i++)
        {
            var (ownStart, ownDrift) = (
                squaresBar * start[i] + covarianceBar * drift[i],
                2 * varianceBar * drift[i] + covarianceBar * start[i]
            );
            if (_overlap is not null)
                (ownStart, ownDrift) = (
                    ownStart + share * _overlap.Bar(2 * cause, i),
                    ownDrift + share * _overlap.Bar(2 * cause + 1, i)
                );
            _gradient[at.StartScores + i] += ownStart;
            _gradient[at.DriftScores + i] += ownDrift;
            scaleBar += ownDrift * drift[i];
        }
        if (_overlap is not null)
            (startBar, driftBar) = (
                startBar + share * _overlap.Bar(2 * cause, _scores),
                driftBar + share * _overlap.Bar(2 * cause + 1, _scores)
            );
        _gradient[at.Start] += startBar;
        _gradient[at.Drift] += driftBar;
        _gradient[work.At.Length + cause] += 0.5 * (scaleBar + driftBar * peers.Centre.Drift - startBar);
        for (var j = 0; j < _cosines; j++)
        {
            var cosine = CosineAt(node, j);
            _gradient[at.Start + first + j] += startBar * work.Inputs[cosine];
            _gradient[at.Drift + first + j] += driftBar * work.Inputs[cosine];
            _gradient[cosine] +=
                startBar * work.Inputs[at.Start + first + j] + driftBar * work.Inputs[at.Drift + first + j];
        }
    }

    /// <summary>Where a correlation's value in a combination stands among the inputs; its weight follows.</summary>
    private int CosineAt(int node, int cosine) =>
        work.At.CosineNodes + 2 * (cosine * _order + node / (int)Math.Pow(_order, cosine) % _order);
}
