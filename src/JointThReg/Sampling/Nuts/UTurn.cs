using System.Numerics;
using JointThReg.Numerics;

namespace JointThReg.Sampling.Nuts;

/// <summary>Whether either end of a stretch has begun to move towards the other (Hoffman and Gelman 2014).</summary>
internal sealed class UTurn
{
    private readonly Slices _slices;
    private readonly Func<int, int, (double, double)> _project;
    private (PhasePoint First, PhasePoint Last) _ends;

    public UTurn(int dimension, WorkerTeam team) => (_slices, _project) = (new(0, dimension, team), Project);

    /// <param name="direction">1 if <paramref name="last"/> is later in time than <paramref name="first"/>, else −1.</param>
    public bool Between(PhasePoint first, PhasePoint last, int direction)
    {
        _ends = (first, last);
        var (early, late) = _slices.Sum(_project);
        return direction * early <= 0 || direction * late <= 0;
    }

    /// <summary>Each end's momentum along the line from the first to the last.</summary>
    private (double, double) Project(int start, int length)
    {
        var (from, to, fromMomentum, toMomentum) = (
            _ends.First.Position,
            _ends.Last.Position,
            _ends.First.Momentum,
            _ends.Last.Momentum
        );
        var (early, late) = (Vector<double>.Zero, Vector<double>.Zero);
        var i = start;
        for (; i <= start + length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var gap = new Vector<double>(to, i) - new Vector<double>(from, i);
            early += gap * new Vector<double>(fromMomentum, i);
            late += gap * new Vector<double>(toMomentum, i);
        }

        var (earlySum, lateSum) = (Vector.Sum(early), Vector.Sum(late));
        for (; i < start + length; i++)
        {
            earlySum += (to[i] - from[i]) * fromMomentum[i];
            lateSum += (to[i] - from[i]) * toMomentum[i];
        }
        return (earlySum, lateSum);
    }
}
