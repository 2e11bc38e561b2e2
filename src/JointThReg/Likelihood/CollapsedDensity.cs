using System.Numerics.Tensors;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Steps;
using JointThReg.Numerics;

namespace JointThReg.Likelihood;

/// <summary>The log posterior with the random effects and the drift integrated out, and its gradient.</summary>
internal sealed class CollapsedDensity : ILogDensity
{
    private readonly JointModel _model;
    private readonly WorkerTeam _team;
    private readonly PopulationPart _population;
    private readonly BlockKernel[] _kernels;
    private readonly Action<int, int> _piece;

    /// <summary>For each piece: the adjoints of the kernel's inputs, then the log density.</summary>
    private readonly double[][] _sums;
    private BlockKernel? _plain;
    private double[] _position = [];
    private double[] _gradient = [];

    /// <param name="teeth">If over 1, a position has the middle of a <see cref="CombStep"/> in the place of each subject's w.</param>
    public CollapsedDensity(JointModel model, WorkerTeam? team = null, int teeth = 1)
    {
        (_model, _team, _population, _piece) = (model, team ?? new(1), new(model), EvaluatePiece);
        _kernels =
        [
            .. Enumerable
                .Range(0, _team.Size)
                .Select(_ => new BlockKernel(model.Size, model.Layout, model.Blocks, teeth)),
        ];
        _sums =
        [
            .. Enumerable
                .Range(0, BlockPieces.Count(model))
                .Select(_ => new double[_kernels[0].Work.At.Length + 1]),
        ];
    }

    public int Dimension => _model.Layout.Dimension;

    public int DenseDimension => _model.Layout.Population;

    public IReadOnlyList<Mirror> Mirrors => _model.Layout.Mirrors;

    public double Evaluate(double[] position, double[] gradient)
    {
        var shared = _population.Forward(position);
        if (!double.IsFinite(shared))
            return double.NaN;
        foreach (var kernel in _kernels)
            _population.Broadcast(kernel.Work);

        (_position, _gradient) = (position, gradient);
        _team.Run(_sums.Length, _piece);
        var total = _sums[0];
        for (var piece = 1; piece < _sums.Length; piece++)
            TensorPrimitives.Add<double>(total, _sums[piece], total);
        _population.Reverse(total, gradient);
        return shared + total[^1];
    }

    /// <summary>Turns a position with combs into a draw of the layout's own.</summary>
    public void ChooseTeeth(double[] position, double[] draw, SeededRandom random)
    {
        position.CopyTo(draw, 0);
        var (kernel, plain) = (
            _kernels[0],
            _plain ??= new(_model.Size, _model.Layout, _model.Blocks, withEntry: false)
        );
        _population.Forward(position);
        _population.Broadcast(kernel.Work);
        _population.Broadcast(plain.Work);
        foreach (var block in _model.Blocks)
        {
            kernel.Forward(block, position);
            if (kernel.Causes is { } causes)
            {
                for (var lane = 0; lane < block.Count; lane++)
                {
                    var sign = causes.DrawTerm(block, lane, random).Sign;
                    for (var i = 1; i <= _model.Size.Effects; i++)
                        draw[_model.Layout.Latent(_model.Size.SubjectLatents - i, block.First + lane)] *=
                            sign;
                }
                continue;
            }
            // The two kernels can place e otherwise, and each is linear in its sampled number.
            plain.Forward(block, position);
            var (combed, own) = (kernel.Start, plain.Start);
            for (var lane = 0; lane < block.Count; lane++)
                draw[_model.Layout.Latent(_model.Size.SubjectLatents - 1, block.First + lane)] +=
                    (
                        combed.Score[lane]
                        + combed.Scale[lane] * kernel.Comb!.DrawOffset(lane, random)
                        - own.Score[lane]
                    ) / own.Scale[lane];
        }
    }

    private void EvaluatePiece(int piece, int worker)
    {
        var (kernel, sums) = (_kernels[worker], _sums[piece]);
        kernel.Work.InputsBar.Clear(sums.Length - 1);
        Lanes logDensity = 0;
        foreach (var block in BlockPieces.Of(_model.Blocks, piece))
        {
            logDensity += kernel.Forward(block, _position);
            kernel.Reverse(block, _gradient);
        }
        for (var i = 0; i < sums.Length - 1; i++)
            sums[i] = kernel.Work.InputsBar[i].Sum();
        sums[^1] = logDensity.Sum();
    }
}
