using JointThReg.Common;
using JointThReg.Model.Numerics;

namespace JointThReg.Model.Collapsed;

/// <summary>The log posterior with the random effects and the drift integrated out, and its gradient.</summary>
internal sealed class CollapsedDensity(JointModel model) : ILogDensity
{
    private readonly PopulationPart _population = new(model);
    private readonly BlockKernel _kernel = new(model.Size, model.Layout, model.Blocks);
    private readonly double[] _inputsBar = new double[new KernelLayout(model.Size).Length];

    public int Dimension => model.Layout.Dimension;

    public int DenseDimension => model.Layout.Population;

    public double Evaluate(double[] position, double[] gradient)
    {
        var total = _population.Forward(position);
        if (!double.IsFinite(total))
            return double.NaN;
        _population.Broadcast(_kernel.Work);
        _kernel.Work.InputsBar.Clear(_inputsBar.Length);
        Lanes sum = 0;
        foreach (var block in model.Blocks)
        {
            sum += _kernel.Forward(block, position);
            _kernel.Reverse(block, gradient);
        }
        for (var i = 0; i < _inputsBar.Length; i++)
            _inputsBar[i] = _kernel.Work.InputsBar[i].Sum();
        _population.Reverse(_inputsBar, gradient);
        return total + sum.Sum();
    }
}
