using System.Numerics;
using System.Numerics.Tensors;
using JointThReg.Common;

namespace JointThReg.Sampling.Nuts;

/// <summary>The dynamics of a log density under a metric.</summary>
internal sealed class Hamiltonian(ILogDensity density, Metric metric)
{
    private readonly double[] _position = new double[density.Dimension];
    private readonly double[] _gradient = new double[density.Dimension];

    public Metric Metric { get; } = metric;

    public void Place(double[] position, PhasePoint point)
    {
        Metric.ToWhitened(position, point.Position);
        Evaluate(point);
    }

    public static void DrawMomentum(PhasePoint point, SeededRandom random)
    {
        for (var i = 0; i < point.Momentum.Length; i++)
            point.Momentum[i] = random.NextNormal();
        SetEnergy(point);
    }

    /// <summary>One leapfrog step; backwards in time if <paramref name="step"/> is negative.</summary>
    public void Leapfrog(PhasePoint from, double step, PhasePoint to)
    {
        TensorPrimitives.MultiplyAddEstimate(from.Gradient, 0.5 * step, from.Momentum, to.Momentum);
        TensorPrimitives.MultiplyAddEstimate(to.Momentum, step, from.Position, to.Position);
        Evaluate(to);
        TensorPrimitives.MultiplyAddEstimate(to.Gradient, 0.5 * step, to.Momentum, to.Momentum);
        SetEnergy(to);
    }

    /// <summary>Whether either end of a stretch has begun to move towards the other (Hoffman and Gelman 2014).</summary>
    /// <param name="direction">1 if <paramref name="last"/> is later in time than <paramref name="first"/>, else −1.</param>
    public static bool Turns(PhasePoint first, PhasePoint last, int direction)
    {
        var (from, to, fromMomentum, toMomentum) = (
            first.Position,
            last.Position,
            first.Momentum,
            last.Momentum
        );
        var (early, late) = (Vector<double>.Zero, Vector<double>.Zero);
        var i = 0;
        for (; i <= from.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var gap = new Vector<double>(to, i) - new Vector<double>(from, i);
            early += gap * new Vector<double>(fromMomentum, i);
            late += gap * new Vector<double>(toMomentum, i);
        }

        var (earlySum, lateSum) = (Vector.Sum(early), Vector.Sum(late));
        for (; i < from.Length; i++)
        {
            earlySum += (to[i] - from[i]) * fromMomentum[i];
            lateSum += (to[i] - from[i]) * toMomentum[i];
        }
        return direction * earlySum <= 0 || direction * lateSum <= 0;
    }

    private static void SetEnergy(PhasePoint point) =>
        point.Energy = 0.5 * TensorPrimitives.SumOfSquares<double>(point.Momentum) - point.LogDensity;

    private void Evaluate(PhasePoint point)
    {
        Metric.ToPosition(point.Position, _position);
        point.LogDensity = density.Evaluate(_position, _gradient);
        Metric.ToWhitenedGradient(_gradient, point.Gradient);
    }
}
