using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// The population's mean of Π S over the product of the causes' mean S. Both are taken on the same fixed points, so most of their error
/// cancels, and all of it where the causes share no term. <c>EntryCheck</c> measures what is left.
/// </summary>
internal sealed class OverlapStep(Workspace work)
{
    public const int Pairs = 64;

    /// <summary>Keeps a mean that no point reaches from being 0; the ratio then falls back to 1.</summary>
    public const double Floor = 1e-30;

    private readonly int _scores = work.Size.Scores;
    private readonly int _causes = work.Size.Causes;
    private readonly double[][] _points = NormalPoints.Of(work.Size.Scores, Pairs);
    private readonly LaneArray _survival = work.Arena.Take(work.Size.Causes);
    private readonly LaneArray _means = work.Arena.Take(work.Size.Causes);
    private readonly HitTime[] _times = new HitTime[work.Size.Causes];
    private readonly HitState[] _hitBars = new HitState[work.Size.Causes];

    /// <summary>For each cause's log y0 and then its drift, by score and then for the mean: the derivatives of the two sums.</summary>
    private readonly LaneArray _jointBar = work.Arena.Take(2 * work.Size.Causes * (work.Size.Scores + 1));
    private readonly LaneArray _ownBar = work.Arena.Take(2 * work.Size.Causes * (work.Size.Scores + 1));
    private Lanes _joint;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(Peers[] peers, LaneArray times)
    {
        _jointBar.Clear(2 * _causes * (_scores + 1));
        _ownBar.Clear(2 * _causes * (_scores + 1));
        _joint = Math.Pow(Floor, _causes);
        for (var c = 0; c < _causes; c++)
            (_means[c], _times[c]) = (Floor, new(times[c], 0));
        foreach (var point in _points)
        {
            Add(peers, point, 1);
            Add(peers, point, -1);
        }
        var ratio = _joint;
        for (var c = 0; c < _causes; c++)
            ratio /= _means[c];
        return ratio;
    }

    /// <summary>The derivative of the ratio's log in one coefficient of a row, whose last is its mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Bar(int row, int score) =>
        _jointBar[row * (_scores + 1) + score] / _joint
        - _ownBar[row * (_scores + 1) + score] / _means[row / 2];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Peers[] peers, double[] point, int sign)
    {
        const double Weight = 0.5 / Pairs;
        Lanes product = Weight;
        for (var c = 0; c < _causes; c++)
        {
            var (at, logStart, drift) = (
                work.At.Processes[c],
                peers[c].Centre.LogStart,
                peers[c].Centre.Drift
            );
            for (var i = 0; i < _scores; i++)
            {
                logStart += sign * point[i] * work.Inputs[at.StartScores + i];
                drift += sign * point[i] * work.Inputs[at.DriftScores + i];
            }
            product *= _survival[c] = Peers.Survival(_times[c], logStart, drift, 1, out _hitBars[c]);
            _means[c] += Weight * _survival[c];
        }
        _joint += product;
        for (var row = 0; row < 2 * _causes; row++)
        {
            var bar = row % 2 == 0 ? _hitBars[row / 2].LogStart : _hitBars[row / 2].Drift;
            var (joint, own) = (
                Lanes.Select(product > 0, bar * product / _survival[row / 2], 0),
                Weight * bar
            );
            for (var i = 0; i <= _scores; i++)
            {
                Lanes score = i < _scores ? sign * point[i] : 1;
                _jointBar[row * (_scores + 1) + i] += score * joint;
                _ownBar[row * (_scores + 1) + i] += score * own;
            }
        }
    }
}
