using System.Numerics;
using System.Numerics.Tensors;
using JointThReg.Draws;
using JointThReg.Numerics;
using JointThReg.Sampling.Nuts;

namespace JointThReg.Sampling.Interleaved;

/// <summary>
/// One chain that moves the population along <see cref="Trajectory"/>s, during which the subjects move by themselves. In one joint trajectory
/// thousands of subjects would force a small step on all, and each would keep its energy, and so its pull on the population, throughout.
/// </summary>
internal sealed class InterleavedSampler : ISampler
{
    /// <summary>A trajectory's mean length, in units in which a standard normal turns back at π.</summary>
    private const double Time = 4;

    /// <summary>Under a first, rough metric a trajectory can run on for long without getting anywhere.</summary>
    private const int SearchSteps = 6;

    /// <summary>A step is the usual one times (e U)^jitter for a uniform U.</summary>
    private const double Jitter = 0.2;

    /// <summary>
    /// Of the momentum, from one trajectory to the next. The slow directions get friction enough from the subjects, and take longer than a trajectory to cross.
    /// </summary>
    private const double Persistence = 0.85;

    /// <summary>Mirrors that take turns are tried this many times less often after warm-up.</summary>
    private const int MirrorRest = 3;

    /// <summary>For <see cref="Trajectory.Tolerance"/>.</summary>
    private const double Tolerance = 12;

    private readonly ILogDensity _density;
    private readonly ISweep _sweep;
    private readonly SamplerSettings _settings;
    private readonly SeededRandom _random;
    private readonly WarmupSchedule _schedule;
    private readonly StepSizeAdapter _step;
    private readonly Trajectory _trajectory;
    private readonly Transition _transition;
    private int _iteration;

    /// <param name="density">The sweep's own, for its curvature and its mirrors.</param>
    /// <param name="start">Where the log density and its gradient are finite.</param>
    public InterleavedSampler(
        ILogDensity density,
        ISweep sweep,
        double[] start,
        SamplerSettings settings,
        SeededRandom random
    )
    {
        (_density, _sweep, _settings, _random) = (density, sweep, settings, random);
        (_schedule, _step) = (new(settings.Warmup), new(0.3, settings.TargetAcceptance));
        _trajectory = new(sweep, density.DenseDimension, random);
        _transition = new(_trajectory, sweep, () => new(density.Dimension, density.DenseDimension), random);
        start.CopyTo(Position, 0);
        sweep.Learn(0.2);
        for (var round = 0; round < 5; round++)
            _transition.MoveSubjects();
        _trajectory.Metric = CurvatureMetric.At(density, Position, _trajectory.Metric);
        PlanLearning();
    }

    public int Iterations => _iteration;

    public bool IsWarmingUp => _iteration < _settings.Warmup;

    public double[] Position => _transition.Current.Position;

    public double StepSize => IsWarmingUp ? _step.Current : _step.Average;

    /// <summary>Far from the posterior a good trajectory has large errors too, and they grow with the subjects.</summary>
    private double SearchTolerance => Math.Max(1000, 0.05 * _density.Dimension);

    private Slope Slope => _transition.Current.Slope;

    private bool IsSearching => _schedule.IsSearching(_iteration);

    public SamplerStats Iterate()
    {
        var leapfrogs = _trajectory.Leapfrogs;
        foreach (var (m, mirror) in _density.Mirrors.Index())
            if (
                _settings.TriesEveryMirror
                || m == _iteration % (_density.Mirrors.Count * (IsWarmingUp ? 1 : MirrorRest))
            )
                TryMirror(mirror);
        var most = Math.Min(IsSearching ? SearchSteps : int.MaxValue, (1 << _settings.MaxDepth) - 1);
        var steps = (int)Math.Clamp(Time / StepSize * (0.5 + _random.NextDouble()), Math.Min(2, most), most);
        _trajectory.Tolerance = IsSearching ? SearchTolerance : Tolerance;
        var (error, divergent) = _transition.Run(
            StepSize * Math.Pow(Math.E * _random.NextDouble(), Jitter),
            steps,
            IsSearching ? 0 : Persistence
        );

        var stats = new SamplerStats(
            Slope.LogDensity,
            error is null ? 0 : Math.Min(1, Math.Exp(-error.Value)),
            StepSize,
            // The depth of a tree with as many steps, which is the limit only if the limit cut the trajectory short.
            steps == most
                ? BitOperations.Log2((uint)most + 1)
                : BitOperations.Log2((uint)steps),
            (int)(_trajectory.Leapfrogs - leapfrogs),
            divergent,
            _transition.Kinetic - Slope.LogDensity
        );
        if (IsWarmingUp)
            Adapt(error);
        _iteration++;
        PlanLearning();
        return stats;
    }

    public void HalveStep() => _step.Halve();

    public void SaveOrRestore(StateFile file)
    {
        file.Field(ref _iteration);
        _random.SaveOrRestore(file);
        _step.SaveOrRestore(file);
        _trajectory.Metric = _trajectory.Metric.SaveOrRestore(file);
        _transition.SaveOrRestore(file);
        _sweep.SaveOrRestore(file);
        // A window that the constructor began has the first metric, and not the file's.
        if (file.IsRestoring)
            _trajectory.Window = null;
        PlanLearning();
        _trajectory.Window?.SaveOrRestore(file);
    }

    /// <summary>As a <see cref="MirrorMove"/>.</summary>
    private void TryMirror(Mirror mirror)
    {
        mirror.Apply(Position);
        _sweep.Run(Position, move: false);
        var image = _sweep.After;
        if (
            Math.Log(_random.NextDouble()) < image.LogDensity - Slope.LogDensity
            && double.IsFinite(TensorPrimitives.Sum<double>(image.Gradient))
        )
            image.CopyTo(Slope);
        else
            mirror.Apply(Position);
    }

    private void Adapt(double? error)
    {
        _step.Update(
            error switch
            {
                // The later tries deal with a narrow place, so it need not shrink the step everywhere as a rejection would.
                null => IsSearching ? 0 : 0.5,
                { } known when _iteration < _settings.Warmup / 4 => Math.Min(1, Math.Exp(-known)),
                // Once the chain has reached the posterior, this has the same mean and less noise.
                { } known => 2 / (1 + Math.Exp(Math.Abs(known))),
            }
        );
        _trajectory.Window?.AddDraw(Position);
        if (!_schedule.EndsWindow(_iteration + 1))
            return;
        _sweep.EndWindow();
        var (metric, factor) = _trajectory.Window?.Estimate()
            ?? (CurvatureMetric.At(_density, Position, _trajectory.Metric), 1);
        (_trajectory.Metric, _trajectory.Window) = (metric, null);
        _step.Multiply(factor);
        if (_iteration < _settings.Warmup / 2)
            _step.Restart();
    }

    private void PlanLearning()
    {
        _sweep.Learn(
            !IsWarmingUp ? 0
            : IsSearching ? 0.1
            : _iteration < _settings.Warmup / 2 ? 0.04
            : 0.015
        );
        if (!IsSearching && _schedule.IsLearning(_iteration))
            _trajectory.Window ??= new(_trajectory.Metric);
    }
}
