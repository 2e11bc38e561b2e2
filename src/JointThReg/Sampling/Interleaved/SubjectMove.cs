using System.Numerics;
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
    private const double Persistence = 0.8;
    private const double Acceptance = 0.78;

    /// <summary>A kick is the usual one times (e U)^jitter for a uniform U, so a subject in a narrow place meets a small one in time.</summary>
    private const double Jitter = 0.3;

    private readonly BlockKernel _kernel;

    private readonly int _inputs;

    /// <summary>The inputs' adjoints at the subjects' points and at their proposals, each followed by the log density. All 0 between blocks.</summary>
    private readonly LaneArray _bar;
    private readonly LaneArray _proposedBar;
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
        (_bar, _proposedBar) = (arena.Take(_inputs + 1), arena.Take(_inputs + 1));
        (Before, After) = (new Vector<double>[_inputs + 1], new Vector<double>[_inputs + 1]);
        (_position, _proposal, _gradient) = (arena.Take(rows), arena.Take(rows), arena.Take(rows));
        (_force, _momentum) = (arena.Take(rows), arena.Take(rows + 1));
    }

    public Workspace Work => _kernel.Work;

    /// <summary>The sums over blocks of the inputs' adjoints and then of the log density, before their moves.</summary>
    public Vector<double>[] Before { get; }

    public Vector<double>[] After { get; }

    /// <summary>Adds the block to <see cref="Before"/>, moves its subjects in the position, and adds it to <see cref="After"/>.</summary>
    /// <param name="random">Null for no move.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(MovingBlock block, in SweepState state, LaneRandom? random)
    {
        if (block.Data.AnyLate)
        {
            Work.InputsBar = _bar;
            _bar[_inputs] = _kernel.Entry(block.Data);
            Add(default);
        }
        Evaluate(block, state, _bar);
        Add(random is null ? default : Move(block, state, random));
    }

    /// <returns>The mask of the subjects that took their proposals.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Move(MovingBlock block, in SweepState state, LaneRandom random)
    {
        var (rows, kept) = (block.Latents.Rows, block.Momentum);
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

        Evaluate(block, state, _proposedBar);
        Whiten(block, state.Gradient);
        _momentum.AddScaled(kick, _force, rows);
        squares -= _momentum.Dot(_momentum, rows);
        var accepted = LaneMath.Log(random.Uniform()) < _proposedBar[_inputs] - _bar[_inputs] + 0.5 * squares;
        for (var j = 0; j < rows; j++)
        {
            _position[j] = Lanes.Select(accepted, _proposal[j], _position[j]);
            kept[j] = Lanes.Select(accepted, _momentum[j], -kept[j]);
        }
        block.Latents.Scatter(_position, state.Position);
        // A kick of 1 is a quarter turn, which already forgets the position.
        if (state.Rate > 0)
            block.LogKick = -Lanes.Max(
                state.Rate * Lanes.Select(accepted, Acceptance - 1, Acceptance) - block.LogKick,
                0
            );
        return accepted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(MovingBlock block, in SweepState state, LaneArray bar)
    {
        Work.InputsBar = bar;
        bar[_inputs] = _kernel.Forward(block.Data, state.Position);
        _kernel.Reverse(block.Data, state.Gradient);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Whiten(MovingBlock block, double[] gradient)
    {
        block.Latents.Gather(gradient, _gradient);
        block.Metric.Whiten(_gradient, _force);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(in Lanes accepted)
    {
        var (before, after, bar, proposed) = (Before, After, _bar, _proposedBar);
        for (var i = 0; i < before.Length; i++)
        {
            before[i] += bar[i].Fold();
            after[i] += Lanes.Select(accepted, proposed[i], bar[i]).Fold();
            bar[i] = proposed[i] = 0;
        }
    }
}
