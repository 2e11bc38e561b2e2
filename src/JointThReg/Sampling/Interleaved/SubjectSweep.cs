using System.Numerics;
using System.Numerics.Tensors;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Numerics;

namespace JointThReg.Sampling.Interleaved;

/// <summary>The <see cref="CollapsedDensity"/>, with a <see cref="SubjectMove"/> of every subject.</summary>
internal sealed class SubjectSweep : ISweep
{
    private readonly WorkerTeam _team;
    private readonly PopulationPart _population;

    /// <summary>Owns the memory of the blocks.</summary>
    private readonly LaneArena _arena = new();
    private readonly MovingBlock[] _blocks;
    private readonly SubjectMove[] _moves;

    /// <summary>For each piece, so that it does not matter which thread takes it.</summary>
    private readonly (LaneRandom Random, double[] Before, double[] After)[] _pieces;
    private readonly Action<int, int> _piece;
    private SweepState _state;
    private bool _moving;

    public SubjectSweep(JointModel model, WorkerTeam team, int teeth)
    {
        (_team, _population, _piece) = (team, new(model), RunPiece);
        (Before, After) = (new(model.Layout.Population), new(model.Layout.Population));
        _blocks = Array.ConvertAll(model.Blocks, block => new MovingBlock(model, block, _arena));
        var rows = _blocks.Max(block => block.Latents.Rows);
        _moves = [.. Enumerable.Range(0, team.Size).Select(_ => new SubjectMove(model, teeth, rows))];
        var sums = _moves[0].Work.At.Length + 1;
        _pieces =
        [
            .. Enumerable
                .Range(0, BlockPieces.Count(model))
                .Select(_ => (new LaneRandom(), new double[sums], new double[sums])),
        ];
        _state = new([], new double[model.Layout.Dimension], true, 0);
    }

    public Slope Before { get; }

    public Slope After { get; }

    public void Refresh(SeededRandom random)
    {
        _state = _state with { IsFresh = true };
        foreach (var piece in _pieces)
            piece.Random.Seed(random);
    }

    public void Run(double[] position, bool move)
    {
        var shared = _population.Forward(position);
        Before.LogDensity = After.LogDensity = shared;
        if (!double.IsFinite(shared))
            return;
        foreach (var worker in _moves)
            _population.Broadcast(worker.Work);

        (_state, _moving) = (_state with { Position = position }, move);
        _team.Run(_pieces.Length, _piece);
        _state = _state with { IsFresh = _state.IsFresh && !move };
        var (_, before, after) = _pieces[0];
        foreach (var piece in _pieces.AsSpan(1))
        {
            TensorPrimitives.Add<double>(before, piece.Before, before);
            TensorPrimitives.Add<double>(after, piece.After, after);
        }
        Finish(before, Before);
        if (move)
            Finish(after, After);
        else
            Before.CopyTo(After);
    }

    public void Learn(double rate) => _state = _state with { Rate = rate };

    public void EndWindow()
    {
        foreach (var block in _blocks)
            block.Metric.EndWindow();
    }

    public void SaveOrRestore(StateFile file)
    {
        Learn(file.Value(_state.Rate));
        foreach (var block in _blocks)
            block.SaveOrRestore(file, learning: _state.Rate > 0);
    }

    private void Finish(double[] sums, Slope slope)
    {
        _population.Reverse(sums, slope.Gradient);
        slope.LogDensity += sums[^1];
    }

    private void RunPiece(int piece, int worker)
    {
        var (move, (random, before, after)) = (_moves[worker], _pieces[piece]);
        Array.Clear(move.Before);
        Array.Clear(move.After);
        foreach (var block in BlockPieces.Of(_blocks, piece))
            move.Run(block, _state, _moving ? random : null);
        for (var i = 0; i < before.Length; i++)
            (before[i], after[i]) = (Vector.Sum(move.Before[i]), Vector.Sum(move.After[i]));
    }
}
