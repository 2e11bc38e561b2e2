namespace JointThReg.Sampling.Nuts;

/// <summary>
/// Moves the log step size towards a target acceptance rate by stochastic approximation, and averages the later
/// iterates (Polyak and Juditsky 1992). It swings less than dual averaging, whose smallest steps would cost most of
/// a short warm-up.
/// </summary>
internal sealed class StepSizeAdapter(double step, double target)
{
    private double _logStep = Math.Log(step);
    private double _logAverage = Math.Log(step);
    private int _updates;

    public double Current => Math.Exp(_logStep);

    /// <summary>The step size to sample with.</summary>
    public double Average => Math.Exp(_logAverage);

    /// <summary>Takes large strides again, for a metric that has changed.</summary>
    public void Restart() => _updates = 0;

    /// <summary>For a metric that has changed by a known amount.</summary>
    public void Multiply(double factor) =>
        (_logStep, _logAverage) = (_logStep + Math.Log(factor), _logAverage + Math.Log(factor));

    public void Halve() => _logAverage -= Math.Log(2);

    public void SaveOrRestore(StateFile file) =>
        (_logStep, _logAverage, _updates) = (
            file.Value(_logStep),
            file.Value(_logAverage),
            file.Value(_updates)
        );

    public void Update(double acceptance)
    {
        _updates++;
        // A higher target leaves less room above it, so its gain is higher; a failure at most halves the step.
        var gain = 0.3 / (1 - target) / Math.Pow(_updates, 0.6);
        _logStep += Math.Max(gain * (acceptance - target), -Math.Log(2));
        _logAverage += (_logStep - _logAverage) * 2 / (_updates + 1);
    }
}
