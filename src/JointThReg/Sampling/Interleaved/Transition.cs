using System.Numerics.Tensors;
using JointThReg.Numerics;

namespace JointThReg.Sampling.Interleaved;

/// <summary>Accepts or rejects a whole <see cref="Trajectory"/>, and then moves the subjects. It keeps the population's momentum from one to the next.</summary>
internal sealed class Transition(
    Trajectory trajectory,
    ISweep sweep,
    Func<ChainPoint> newPoint,
    SeededRandom random
)
{
    /// <summary>A trajectory that breaks down is tried again with a third of the step, and then a ninth.</summary>
    private const int Tries = 3;

    private readonly double[] _momentum = Array.ConvertAll(trajectory.Momentum, _ => random.NextNormal());
    private readonly double[] _reversed = new double[trajectory.Momentum.Length];
    private ChainPoint _proposal = newPoint();
    private ChainPoint? _ghost;

    public ChainPoint Current { get; private set; } = newPoint();

    public double Kinetic => 0.5 * TensorPrimitives.SumOfSquares<double>(_momentum);

    /// <param name="persistence">The share of the momentum that is kept (Horowitz 1991). A rejection reverses it.</param>
    /// <returns>The first try's error in energy, or null if it broke down; and whether every try did.</returns>
    public (double? Error, bool Divergent) Run(double step, int steps, double persistence)
    {
        foreach (ref var momentum in _momentum.AsSpan())
            momentum =
                persistence * momentum + Math.Sqrt(1 - persistence * persistence) * random.NextNormal();
        var (tries, error) = (-1, (double?)null);
        while (error is null && ++tries < Tries)
            error = Try(Current, _momentum, _proposal, tries);
        var accepted = random.NextDouble() < Math.Exp(-error ?? double.NaN) && WouldBreakDownOnTheWayBack();
        if (accepted)
        {
            (Current, _proposal) = (_proposal, Current);
            _reversed.CopyTo(_momentum, 0);
        }
        TensorPrimitives.Negate<double>(_momentum, _momentum);
        if (!accepted || tries > 0)
            MoveSubjects();
        return (tries == 0 ? error : null, error is null);

        double? Try(ChainPoint from, double[] momentum, ChainPoint to, int earlier)
        {
            from.CopyTo(to);
            momentum.CopyTo(trajectory.Momentum, 0);
            return trajectory.Run(
                to,
                step / Math.Pow(3, earlier),
                earlier == 0 ? steps : 2 * steps,
                thenMove: earlier == 0
            );
        }

        // Detailed balance needs the reverse move to reach the same try (Modi, Barnett and Carpenter 2024, on delayed rejection).
        bool WouldBreakDownOnTheWayBack()
        {
            TensorPrimitives.Negate<double>(trajectory.Momentum, _reversed);
            for (var earlier = tries - 1; earlier >= 0; earlier--)
                if (Try(_proposal, _reversed, _ghost ??= newPoint(), earlier) is not null)
                    return false;
            return true;
        }
    }

    public void MoveSubjects()
    {
        sweep.Refresh(random);
        sweep.Run(Current.Position, move: true);
        sweep.After.CopyTo(Current.Slope);
    }

    public void SaveOrRestore(StateFile file)
    {
        Current.SaveOrRestore(file);
        // Before that, every trajectory began with a new momentum, as the first one here does.
        if (file.Version >= 4)
            file.Fill(_momentum);
    }
}
