using JointThReg.Likelihood.Steps;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>The part of the log density that has no subject in it, forward and in reverse.</summary>
internal sealed class PopulationPart
{
    private readonly Tape _tape = new();

    private readonly PopulationTransform _standard;

    private readonly KernelInputs _inputs;
    private Real _total;

    public PopulationPart(JointModel model)
    {
        _standard = new(model.Standard, model.Size);
        _inputs = new(
            _standard,
            model.Shape.Subject,
            model.Size,
            model.Cohort.Subjects.Count,
            model.Blocks.Any(block => block.AnyLate)
        );
    }

    /// <inheritdoc cref="EventBlock.FrailtySign"/>
    public int FrailtySign => _standard.Events[0].FrailtySign;

    /// <inheritdoc cref="EventBlock.TimeUnit"/>
    public double TimeUnit(int cause) => _standard.Events[cause].TimeUnit;

    /// <summary>What a marker's residual variance in the kernel is multiplied by to be s², but for the marker's unit.</summary>
    public double VarianceFactor(int q) =>
        Math.Exp(_standard.Residuals[q].SerialShift.Value + _standard.Residuals[q].Uncentring.Value);

    public Population ToPopulation(ReadOnlySpan<double> position)
    {
        _standard.Apply(_tape, position);
        return _standard.ToUser();
    }

    public double Forward(ReadOnlySpan<double> position)
    {
        _total = _standard.Apply(_tape, position) + _standard.LogPrior() + _inputs.Compute();
        return _total.Value;
    }

    /// <summary>Gives a kernel the inputs of the last <see cref="Forward"/>.</summary>
    public void Broadcast(Workspace work)
    {
        for (var i = 0; i < _inputs.Values.Length; i++)
            work.Inputs[i] = _inputs.Values[i].Value;
    }

    public void Reverse(ReadOnlySpan<double> inputsBar, Span<double> gradient)
    {
        _tape.ClearAdjoints();
        _tape.Adjoint(_total) = 1;
        for (var i = 0; i < _inputs.Values.Length; i++)
            _tape.Adjoint(_inputs.Values[i]) += inputsBar[i];
        _tape.Reverse();
        for (var i = 0; i < _standard.Coordinates.Length; i++)
            gradient[i] = _tape.Adjoint(_standard.Coordinates[i]);
    }
}
