using System.Numerics.Tensors;
using JointThReg.Numerics;
using JointThReg.Sampling.Nuts;

namespace JointThReg.Sampling.Interleaved;

/// <summary>
/// Leapfrog steps of the population's coordinates, with a move of the subjects between each two. Those moves keep the posterior, so only
/// the leapfrogs' changes of energy count against the trajectory (Zhou 2022, "Metropolis Augmented Hamiltonian Monte Carlo").
/// </summary>
internal sealed class Trajectory(ISweep sweep, int population, SeededRandom random)
{
    private readonly double[] _whitened = new double[population];
    private readonly double[] _force = new double[population];
    private readonly double[] _shift = new double[population];

    /// <summary>Of the population's coordinates alone.</summary>
    public Metric Metric { get; set; } = Metric.Identity(population, population);

    public double[] Momentum { get; } = new double[population];

    /// <summary>How far the error in energy may range before the trajectory is given up. Its reverse has the same range.</summary>
    public double Tolerance { get; set; }

    /// <summary>Is given the whitened gradient at each step.</summary>
    public PopulationWindow? Window { get; set; }

    public double Kinetic => 0.5 * TensorPrimitives.SumOfSquares<double>(Momentum);

    /// <summary>Of all runs so far.</summary>
    public long Leapfrogs { get; private set; }

    /// <summary>Moves the point and <see cref="Momentum"/>.</summary>
    /// <param name="thenMove">Ends with a fresh move of the subjects, which is no part of the trajectory but shares its last gradient.</param>
    /// <returns>The error in energy; null if the trajectory was given up, and the point is then of no use.</returns>
    public double? Run(ChainPoint point, double step, int steps, bool thenMove)
    {
        sweep.Refresh(random);
        var (potential, error, lowest, highest) = (-Kinetic, 0.0, 0.0, 0.0);
        for (var done = 1; done <= steps; done++)
        {
            Leapfrogs++;
            Kick(point.Slope, 0.5 * step);
            if (Math.Abs(error) < 3)
                Window?.AddGradient(_force);
            TensorPrimitives.Multiply(Momentum, step, _whitened);
            Metric.ToPosition(_whitened, _shift);
            TensorPrimitives.Add<double>(point.Position.AsSpan(0, population), _shift, point.Position);

            if (done == steps && thenMove)
                sweep.Refresh(random);
            sweep.Run(point.Position, move: done < steps || thenMove);
            Kick(sweep.Before, 0.5 * step);
            potential += point.Slope.LogDensity - sweep.Before.LogDensity;
            error = potential + Kinetic;
            (lowest, highest) = (Math.Min(lowest, error), Math.Max(highest, error));
            if (!(highest - lowest < Tolerance))
                return null;
            sweep.After.CopyTo(point.Slope);
        }
        return error;
    }

    private void Kick(Slope slope, double time)
    {
        Metric.ToWhitenedGradient(slope.Gradient, _force, 0, population);
        TensorPrimitives.MultiplyAddEstimate(_force, time, Momentum, Momentum);
    }
}
