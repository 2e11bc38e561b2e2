using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Sampling.Nuts;

namespace JointThReg.Sampling.CmdStan;

/// <summary>
/// One chain's warm-up, made with the built-in gradient at a fraction of Stan's cost. The chain finds the posterior with NUTS
/// by itself, taking nothing from the pilot. Its last third finds the step size for Stan's metric.
/// </summary>
internal sealed class ChainWarmup(JointModel model, SamplingOptions options, Pilot pilot, SeededRandom random)
{
    private readonly CollapsedDensity _density = new(model);

    /// <param name="position">The chain's start, which becomes Stan's.</param>
    /// <param name="progress">Gets the count of iterations so far.</param>
    /// <returns>The step size.</returns>
    public double Run(double[] position, int iterations, Action<int> progress, CancellationToken cancellation)
    {
        var (tuning, done) = (iterations / 3, 0);
        Settle(position, iterations - tuning, Count);
        return TuneStep(position, tuning, Count);

        void Count()
        {
            cancellation.ThrowIfCancellationRequested();
            progress(++done);
        }
    }

    private void Settle(double[] position, int iterations, Action count)
    {
        var settings = new SamplerSettings(iterations, Pilot.Acceptance(options), options.MaxDepth);
        var sampler = new NutsSampler(_density, position, settings, random);
        for (; sampler.IsWarmingUp; count())
            sampler.Iterate();
        sampler.Position.CopyTo(position, 0);
    }

    private double TuneStep(double[] position, int iterations, Action count)
    {
        var (team, pool) = (new WorkerTeam(1), new PointPool(_density.Dimension));
        var (hamiltonian, point) = (new Hamiltonian(_density, team), pool.Rent());
        var tree = new TreeBuilder(hamiltonian, new(_density.Dimension, team), pool, random);
        var step = new StepSizeAdapter(pilot.StepSize, Pilot.Acceptance(options));
        hamiltonian.Adopt(pilot.Metric, position, point);
        for (var i = 0; i < iterations; i++, count())
            step.Update(tree.Transition(ref point, step.Current, minDepth: 0, options.MaxDepth).AcceptStat);
        hamiltonian.Metric.ToPosition(point.Position, position);
        return step.Average;
    }
}
