using System.Numerics.Tensors;
using JointThReg.Numerics;

namespace JointThReg.Sampling.Nuts;

/// <summary>The dynamics of a log density under a metric.</summary>
internal sealed class Hamiltonian
{
    private readonly ILogDensity _density;
    private readonly double[] _position;
    private readonly double[] _gradient;
    private readonly Slices _slices;
    private readonly Func<int, int, (double, double)> _depart;
    private readonly Func<int, int, (double, double)> _arrive;
    private (PhasePoint From, PhasePoint To, double Step) _leap;

    public Hamiltonian(ILogDensity density, WorkerTeam team)
    {
        (_density, _position, _gradient) = (
            density,
            new double[density.Dimension],
            new double[density.Dimension]
        );
        (_slices, _depart, _arrive) = (new(density.DenseDimension, density.Dimension, team), Depart, Arrive);
        Metric = Metric.Identity(density.DenseDimension, density.Dimension);
    }

    public Metric Metric { get; private set; }

    public void SaveOrRestore(StateFile file) => Metric = Metric.SaveOrRestore(file);

    /// <summary>Changes the metric, and sets a point to a position under it.</summary>
    public void Adopt(Metric metric, double[] position, PhasePoint point)
    {
        Metric = metric;
        Place(position, point);
    }

    /// <summary>Sets a point to rest at a position.</summary>
    public void Place(double[] position, PhasePoint point)
    {
        Metric.ToWhitened(position, point.Position);
        Array.Clear(point.Momentum);
        Array.Clear(point.Gradient);
        Leapfrog(point, 0, point);
    }

    public static void DrawMomentum(PhasePoint point, SeededRandom random)
    {
        for (var i = 0; i < point.Momentum.Length; i++)
            point.Momentum[i] = random.NextNormal();
        point.Energy = 0.5 * TensorPrimitives.SumOfSquares<double>(point.Momentum) - point.LogDensity;
    }

    /// <summary>One leapfrog step; backwards in time if <paramref name="step"/> is negative.</summary>
    public void Leapfrog(PhasePoint from, double step, PhasePoint to)
    {
        _leap = (from, to, step);
        Depart(0, _density.DenseDimension);
        _slices.Sum(_depart);
        to.LogDensity = _density.Evaluate(_position, _gradient);
        to.Energy =
            0.5 * (Arrive(0, _density.DenseDimension).Squares + _slices.Sum(_arrive).First) - to.LogDensity;
    }

    private (double, double) Depart(int start, int length)
    {
        var (from, to, step) = _leap;
        var momentum = to.Momentum.AsSpan(start, length);
        TensorPrimitives.MultiplyAddEstimate(
            from.Gradient.AsSpan(start, length),
            0.5 * step,
            from.Momentum.AsSpan(start, length),
            momentum
        );
        TensorPrimitives.MultiplyAddEstimate(
            momentum,
            step,
            from.Position.AsSpan(start, length),
            to.Position.AsSpan(start, length)
        );
        Metric.ToPosition(to.Position, _position, start, length);
        return default;
    }

    private (double Squares, double) Arrive(int start, int length)
    {
        var (_, to, step) = _leap;
        var momentum = to.Momentum.AsSpan(start, length);
        Metric.ToWhitenedGradient(_gradient, to.Gradient, start, length);
        TensorPrimitives.MultiplyAddEstimate(
            to.Gradient.AsSpan(start, length),
            0.5 * step,
            momentum,
            momentum
        );
        return (TensorPrimitives.SumOfSquares<double>(momentum), 0);
    }
}
