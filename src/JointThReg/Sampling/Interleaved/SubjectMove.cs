using System.Runtime.CompilerServices;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Steps;
using JointThReg.Numerics;

namespace JointThReg.Sampling.Interleaved;

/// <summary>
/// Given the population, subjects are independent, so each makes a Hamiltonian step and accepts or rejects it alone. That allows a step
/// of about one posterior SD however many subjects there are. It holds scratch space, so each thread has its own.
/// </summary>
/// <remarks>
/// The step is a leapfrog with half kicks of tan(φ/2) and a drift of sin φ, which turns a standard normal through φ with no error.
/// </remarks>
internal sealed class SubjectMove
{
    /// <summary>Of the momentum, from step to step. A subject then swings past its mean, and its pulls on the population cancel.</summary>
    private const double Persistence = 0.5;
    private const double Acceptance = 0.7;

    /// <summary>A kick is the usual one times (e U)^jitter for a uniform U, so a subject in a narrow place meets a small one in time.</summary>
    private const double Jitter = 0.3;

    private readonly BlockKernel _kernel;

    private readonly int _inputs;
    private readonly LaneArray _firstBar;
    private readonly LaneArray _position;
    private readonly LaneArray _proposal;
    private readonly LaneArray _gradient;
    private readonly LaneArray _force;
    private readonly LaneArray _momentum;

    /// <param name="rows">The most that a block has.</param>
    public SubjectMove(JointModel model, int teeth, int rows)
    {
        _kernel = new(model.Size, model.Layout, model.Blocks, teeth, withEntry: false);
        _inputs = Work.At.Length;
        var arena = Work.Arena;
        (Before, After, _firstBar) = (arena.Take(_inputs + 1), arena.Take(_inputs + 1), arena.Take(_inputs));
        (_position, _proposal, _gradient) = (arena.Take(rows), arena.Take(rows), arena.Take(rows));
        (_force, _momentum) = (arena.Take(rows), arena.Take(rows + 1));
    }

    public Workspace Work => _kernel.Work;

    /// <summary>The sums over blocks of the inputs' adjoints and then of the log density, before their moves.</summary>
    public LaneArray Before { get; }

    public LaneArray After { get; }

    /// <summary>Adds the block to <see cref="Before"/>, moves its subjects in the position, and adds it to <see cref="After"/>.</summary>
    /// <param name="random">Null for no move.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(MovingBlock block, in SweepState state, LaneRandom? random)
    {
        var bar = Work.InputsBar;
        if (block.Data.AnyLate)
        {
            bar.Clear(_inputs);
            var entry = _kernel.Entry(block.Data);
            Add(Before, entry);
            Add(After, entry);
        }
        var density = Evaluate(block, state.Position, state.Gradient);
        Add(Before, density);
        if (random is not null)
            density = Move(block, state, random, density);
        Add(After, density);
    }

    /// <summary>Leaves the inputs' adjoints at the points that the subjects took, and returns the log densities there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Move(MovingBlock block, in SweepState state, LaneRandom random, in Lanes density)
    {
        var (rows, bar, kept) = (block.Latents.Rows, Work.InputsBar, block.Momentum);
        bar.CopyTo(_firstBar, _inputs);
        block.Latents.Gather(state.Position, _position);
        Whiten(block, state.Gradient);
        if (state.Rate > 0)
            block.Metric.Add(_gradient);

        var kick = LaneMath.Exp(block.LogKick + Jitter * (1 + LaneMath.Log(random.Uniform())));
        var (old, fresh) = state.IsFresh ? (0, 1) : (Persistence, Math.Sqrt(1 - Persistence * Persistence));
        Lanes squares = 0;
        random.Normals(_momentum, rows);
        for (var j = 0; j < rows; j++)
        {
            kept[j] = old * kept[j] + fresh * block.Used[j] * _momentum[j];
            squares += kept[j] * kept[j];
            _momentum[j] = Lanes.MulAdd(kick, _force[j], kept[j]);
        }
        _position.CopyTo(_proposal, rows);
        block.Metric.Drift(2 * kick / (1 + kick * kick), _momentum, _proposal);
        block.Latents.Scatter(_proposal, state.Position);

        var proposed = Evaluate(block, state.Position, state.Gradient);
        Whiten(block, state.Gradient);
        _momentum.AddScaled(kick, _force, rows);
        squares -= _momentum.Dot(_momentum, rows);
        var accepted = LaneMath.Log(random.Uniform()) < proposed - density + 0.5 * squares;
        for (var j = 0; j < rows; j++)
        {
            _position[j] = Lanes.Select(accepted, _proposal[j], _position[j]);
            kept[j] = Lanes.Select(accepted, _momentum[j], -kept[j]);
        }
        block.Latents.Scatter(_position, state.Position);
        for (var i = 0; i < _inputs; i++)
            bar[i] = Lanes.Select(accepted, bar[i], _firstBar[i]);
        // A kick of 1 is a quarter turn, which already forgets the position.
        if (state.Rate > 0)
            block.LogKick = -Lanes.Max(
                state.Rate * Lanes.Select(accepted, Acceptance - 1, Acceptance) - block.LogKick,
                0
            );
        return Lanes.Select(accepted, proposed, density);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Evaluate(MovingBlock block, double[] position, double[] gradient)
    {
        Work.InputsBar.Clear(_inputs);
        var density = _kernel.Forward(block.Data, position);
        _kernel.Reverse(block.Data, gradient);
        return density;
    }

    private void Whiten(MovingBlock block, double[] gradient)
    {
        block.Latents.Gather(gradient, _gradient);
        block.Metric.Whiten(_gradient, _force);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(LaneArray sums, in Lanes density)
    {
        var bar = Work.InputsBar;
        for (var i = 0; i < _inputs; i++)
            sums[i] += bar[i];
        sums[_inputs] += density;
    }
}
