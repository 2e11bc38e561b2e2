using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Marginal;

/// <summary>Hamiltonian Monte Carlo for one subject, with a chain in each lane.</summary>
internal sealed class LaneChains
{
    private const int Leapfrogs = 8;
    private const double Acceptance = 0.8;

    private readonly SubjectKernel _kernel;
    private readonly SeededRandom _random;
    private readonly Lanes[] _points;
    private readonly Lanes[] _gradient;
    private readonly (Lanes[] Points, Lanes[] Gradient, Lanes[] Momentum) _trial;
    private readonly double[] _numbers = new double[Lanes.Width];
    private Lanes _logDensity;
    private double _step = 0.3;

    /// <param name="starts">A point for each lane, end to end.</param>
    public LaneChains(SubjectKernel kernel, double[] starts, SeededRandom random)
    {
        var size = kernel.Guess.Length;
        (_kernel, _random, _gradient) = (kernel, random, new Lanes[size]);
        _trial = (new Lanes[size], new Lanes[size], new Lanes[size]);
        _points = [.. Enumerable.Range(0, size).Select(j => Each(lane => starts[lane * size + j]))];
        _logDensity = kernel.LogDensity(_points, _gradient);
    }

    /// <summary>Moves the chains while the step size settles.</summary>
    /// <param name="shape">Its scale is the metric.</param>
    public void WarmUp(Proposal shape, int iterations)
    {
        for (var i = 0; i < iterations; i++)
            _step *= Math.Exp(2 * (Move(shape.Factor) - Acceptance) / Math.Sqrt(1 + i));
    }

    /// <returns>By iteration and then lane.</returns>
    public (double[] Points, double[] LogDensities) Run(Proposal shape, int iterations)
    {
        var size = _points.Length;
        var (points, logs) = (
            new double[iterations * Lanes.Width * size],
            new double[iterations * Lanes.Width]
        );
        for (var at = 0; at < logs.Length; )
        {
            Move(shape.Factor);
            for (var lane = 0; lane < Lanes.Width; lane++, at++)
            {
                logs[at] = _logDensity[lane];
                for (var j = 0; j < size; j++)
                    points[at * size + j] = _points[j][lane];
            }
        }
        return (points, logs);
    }

    /// <summary>Returns the share of the lanes that moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Move(double[][] factor)
    {
        // Steps of many sizes, as a funnel's neck needs short ones and its mouth long ones.
        var step = _step * LaneMath.Exp(Each(_ => 1.5 * _random.NextDouble() - 1));
        var (points, gradient, momentum) = _trial;
        var (gain, log) = (-_logDensity, _logDensity);
        for (var j = 0; j < points.Length; j++)
        {
            (points[j], gradient[j], momentum[j]) = (
                _points[j],
                _gradient[j],
                Each(_ => _random.NextNormal())
            );
            gain += 0.5 * momentum[j] * momentum[j];
        }
        Kick(factor, 0.5 * step);
        for (var leap = 1; leap <= Leapfrogs; leap++)
        {
            for (var j = 0; j < points.Length; j++)
            {
                Lanes velocity = 0;
                for (var k = 0; k <= j; k++)
                    velocity = Lanes.MulAdd(factor[j][k], momentum[k], velocity);
                points[j] += step * velocity;
            }
            log = _kernel.LogDensity(points, gradient);
            Kick(factor, leap < Leapfrogs ? step : 0.5 * step);
        }
        foreach (var part in momentum)
            gain -= 0.5 * part * part;

        var accepted = gain + log > LaneMath.Log(Each(_ => _random.NextDouble()));
        _logDensity = Lanes.Select(accepted, log, _logDensity);
        for (var j = 0; j < points.Length; j++)
        {
            _points[j] = Lanes.Select(accepted, points[j], _points[j]);
            _gradient[j] = Lanes.Select(accepted, gradient[j], _gradient[j]);
        }
        return Lanes.Select(accepted, 1, 0).Sum() / Lanes.Width;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Kick(double[][] factor, Lanes step)
    {
        var (_, gradient, momentum) = _trial;
        for (var k = 0; k < momentum.Length; k++)
        {
            Lanes force = 0;
            for (var j = k; j < gradient.Length; j++)
                force = Lanes.MulAdd(factor[j][k], gradient[j], force);
            momentum[k] += step * force;
        }
    }

    private Lanes Each(Func<int, double> value)
    {
        for (var lane = 0; lane < _numbers.Length; lane++)
            _numbers[lane] = value(lane);
        Lanes lanes = default;
        Lanes.Load(_numbers, ref lanes);
        return lanes;
    }
}
