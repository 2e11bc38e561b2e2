using JointThReg.Draws;
using JointThReg.Numerics;

namespace JointThReg.Sampling.Nuts;

/// <summary>
/// One transition of the No-U-Turn sampler with multinomial sampling along the trajectory (Betancourt 2017,
/// "A Conceptual Introduction to Hamiltonian Monte Carlo", appendix A).
/// </summary>
internal sealed class TreeBuilder(Hamiltonian hamiltonian, UTurn turn, PointPool pool, SeededRandom random)
{
    private const double DivergentEnergy = 1000;

    private double _step;
    private double _startEnergy;
    private double _acceptance;
    private int _minDepth;
    private int _leapfrogs;
    private bool _divergent;

    /// <summary>Replaces <paramref name="current"/>, which the caller holds, by the next draw.</summary>
    public SamplerStats Transition(ref PhasePoint current, double step, int minDepth, int maxDepth)
    {
        Hamiltonian.DrawMomentum(current, random);
        (_step, _startEnergy, _acceptance, _leapfrogs, _divergent) = (step, current.Energy, 0, 0, false);
        _minDepth = minDepth;
        var tree = Leaf(current);
        var (depth, heading) = (0, 1);
        while (depth < maxDepth)
        {
            var direction = random.NextDouble() < 0.5 ? -1 : 1;
            if (direction != heading)
                (tree, heading) = (tree with { First = tree.Last, Last = tree.First }, direction);
            if (Build(tree.Last, depth, direction) is not { } extension)
                break;
            depth++;
            if (!Join(ref tree, extension, depth, direction, favourExtension: true))
                break;
        }

        current = PointPool.Hold(tree.Sample);
        Release(tree);
        return new(
            current.LogDensity,
            _acceptance / _leapfrogs,
            step,
            depth,
            _leapfrogs,
            _divergent,
            current.Energy
        );
    }

    /// <summary>Takes over the caller's hold on the point.</summary>
    private Tree Leaf(PhasePoint point) =>
        new(point, PointPool.Hold(point), PointPool.Hold(point), _startEnergy - point.Energy);

    /// <summary>2^depth steps on from a point; null if they diverge or turn back.</summary>
    private Tree? Build(PhasePoint from, int depth, int direction)
    {
        if (depth == 0)
            return Step(from, direction);
        if (Build(from, depth - 1, direction) is not { } tree)
            return null;
        if (
            Build(tree.Last, depth - 1, direction) is { } extension
            && Join(ref tree, extension, depth, direction, favourExtension: false)
        )
            return tree;
        Release(tree);
        return null;
    }

    private Tree? Step(PhasePoint from, int direction)
    {
        var next = pool.Rent();
        hamiltonian.Leapfrog(from, direction * _step, next);
        _leapfrogs++;
        var error = next.Energy - _startEnergy;
        if (double.IsFinite(error) && error < DivergentEnergy)
        {
            _acceptance += Math.Min(1, Math.Exp(-error));
            return Leaf(next);
        }

        _divergent = true;
        pool.Release(next);
        return null;
    }

    /// <summary>Joins two trees of equal length into one of this depth, and says whether it may grow further.</summary>
    private bool Join(ref Tree tree, Tree extension, int depth, int direction, bool favourExtension)
    {
        // Shorter trees stop nothing, so testing them would only cost time.
        var turned =
            tree.Turned
            || extension.Turned
            || (depth >= _minDepth - 1 && Turns(tree, extension, depth, direction));

        var gap = Math.Abs(tree.LogWeight - extension.LogWeight);
        var logWeight = Math.Max(tree.LogWeight, extension.LogWeight) + Math.Log(1 + Math.Exp(-gap));
        var moves =
            random.NextDouble()
            < Math.Exp(extension.LogWeight - (favourExtension ? tree.LogWeight : logWeight));
        pool.Release(tree.Last);
        pool.Release(extension.First);
        pool.Release(moves ? tree.Sample : extension.Sample);
        tree = new(tree.First, extension.Last, moves ? extension.Sample : tree.Sample, logWeight, turned);
        return !turned || depth < _minDepth;
    }

    /// <summary>The two shifted stretches catch a turn that falls across the seam.</summary>
    private bool Turns(Tree tree, Tree extension, int depth, int direction) =>
        turn.Between(tree.First, extension.Last, direction)
        || (
            depth > 1
            && (
                turn.Between(tree.First, extension.First, direction)
                || turn.Between(tree.Last, extension.Last, direction)
            )
        );

    private void Release(Tree tree)
    {
        pool.Release(tree.First);
        pool.Release(tree.Last);
        pool.Release(tree.Sample);
    }

    /// <summary>A stretch of trajectory that grows at <paramref name="Last"/>. It holds each of its three points once.</summary>
    /// <param name="Turned">Whether it or any of its subtrees turns back, which ends growth from the least depth on.</param>
    private readonly record struct Tree(
        PhasePoint First,
        PhasePoint Last,
        PhasePoint Sample,
        double LogWeight,
        bool Turned = false
    );
}
