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
    private const double Time = 5;

    /// <summary>Under a first, rough metric a trajectory can run on for long without getting anywhere.</summary>
    private const int SearchSteps = 6;

    /// <summary>A step is the usual one times (e U)^jitter for a uniform U.</summary>
    private const double Jitter = 0.3;

    /// <summary>A trajectory that breaks down is tried again with a third of the step, and then a ninth.</summary>
    private const int Tries = 3;

    /// <summary>For <see cref="Trajectory.Tolerance"/>. Far from the posterior, a good trajectory has large errors too.</summary>
    private const double Tolerance = 12,
        SearchTolerance = 1000;

    private readonly ILogDensity _density;
    private readonly ISweep _sweep;
    private readonly SamplerSettings _settings;
    private readonly SeededRandom _random;
    private readonly WarmupSchedule _schedule;
    private readonly StepSizeAdapter _step;
    private readonly Trajectory _trajectory;
    private readonly double[] _momentum;
    private ChainPoint _current;
    private ChainPoint _proposal;
    private ChainPoint? _ghost;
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
        (_trajectory, _momentum) = (
            new(sweep, density.DenseDimension, random),
            new double[density.DenseDimension]
        );
        (_current, _proposal) = (NewPoint(), NewPoint());
        start.CopyTo(_current.Position, 0);
        sweep.Learn(0.2);
        for (var round = 0; round < 5; round++)
            MoveSubjects();
        _trajectory.Metric = CurvatureMetric.At(density, Position, _trajectory.Metric);
        PlanLearning();
    }

    public int Iterations => _iteration;

    public bool IsWarmingUp => _iteration < _settings.Warmup;

    public double[] Position => _current.Position;

    public double StepSize => IsWarmingUp ? _step.Current : _step.Average;

    private bool IsSearching => _schedule.IsSearching(_iteration);

    public SamplerStats Iterate()
    {
        var leapfrogs = _trajectory.Leapfrogs;
        if (_density.Mirrors is { Count: > 0 } mirrors)
            TryMirror(mirrors[_iteration % mirrors.Count]);
        var most = Math.Min(IsSearching ? SearchSteps : int.MaxValue, (1 << _settings.MaxDepth) - 1);
        var steps = (int)Math.Clamp(Time / StepSize * (0.5 + _random.NextDouble()), Math.Min(2, most), most);
        var (acceptance, divergent, energy) = Transition(
            StepSize * Math.Pow(Math.E * _random.NextDouble(), Jitter),
            steps
        );
        var kinetic = energy + _current.Slope.LogDensity;
        MoveSubjects();

        var stats = new SamplerStats(
            _current.Slope.LogDensity,
            acceptance ?? 0,
            StepSize,
            // The depth of a tree with as many steps, which is the limit only if the limit cut the trajectory short.
            steps == most
                ? BitOperations.Log2((uint)most + 1)
                : BitOperations.Log2((uint)steps),
            (int)(_trajectory.Leapfrogs - leapfrogs),
            divergent,
            kinetic - _current.Slope.LogDensity
        );
        if (IsWarmingUp)
            Adapt(acceptance);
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
        _current.SaveOrRestore(file);
        _sweep.SaveOrRestore(file);
        // A window that the constructor began has the first metric, and not the file's.
        if (file.IsRestoring)
            _trajectory.Window = null;
        PlanLearning();
        _trajectory.Window?.SaveOrRestore(file);
    }

    /// <returns>The first try's chance of acceptance, or null if it broke down; whether every try did; and the energy afterwards.</returns>
    private (double? Acceptance, bool Divergent, double Energy) Transition(double step, int steps)
    {
        _trajectory.Tolerance = IsSearching ? SearchTolerance : Tolerance;
        for (var i = 0; i < _momentum.Length; i++)
            _momentum[i] = _random.NextNormal();
        var energy = 0.5 * TensorPrimitives.SumOfSquares<double>(_momentum) - _current.Slope.LogDensity;
        for (var tries = 0; tries < Tries; tries++)
        {
            if (Run(_current, _proposal, tries) is not { } error)
                continue;
            var (chance, after) = (
                Math.Min(1, Math.Exp(-error)),
                _trajectory.Kinetic - _proposal.Slope.LogDensity
            );
            if (_random.NextDouble() < chance && WouldBreakDownOnTheWayBack(tries))
                (_current, _proposal, energy) = (_proposal, _current, after);
            return (tries == 0 ? chance : null, false, energy);
        }
        return (null, true, energy);

        double? Run(ChainPoint from, ChainPoint to, int tries)
        {
            from.CopyTo(to);
            _momentum.CopyTo(_trajectory.Momentum, 0);
            return _trajectory.Run(to, step / Math.Pow(3, tries), tries == 0 ? steps : 2 * steps);
        }

        // Detailed balance needs the reverse move to reach the same try (Modi, Barnett and Carpenter 2024, on delayed rejection).
        bool WouldBreakDownOnTheWayBack(int tries)
        {
            TensorPrimitives.Negate<double>(_trajectory.Momentum, _momentum);
            while (--tries >= 0)
                if (Run(_proposal, _ghost ??= NewPoint(), tries) is not null)
                    return false;
            return true;
        }
    }

    private void MoveSubjects()
    {
        _sweep.Refresh(_random);
        _sweep.Run(Position, move: true);
        _sweep.After.CopyTo(_current.Slope);
    }

    /// <summary>As a <see cref="MirrorMove"/>.</summary>
    private void TryMirror(int[] mirror)
    {
        MirrorMove.Negate(mirror, Position);
        _sweep.Run(Position, move: false);
        var image = _sweep.After;
        if (
            Math.Log(_random.NextDouble()) < image.LogDensity - _current.Slope.LogDensity
            && double.IsFinite(TensorPrimitives.Sum<double>(image.Gradient))
        )
            image.CopyTo(_current.Slope);
        else
            MirrorMove.Negate(mirror, Position);
    }

    private void Adapt(double? acceptance)
    {
        // The later tries deal with a narrow place, so it need not shrink the step everywhere as a rejection would.
        _step.Update(acceptance ?? (IsSearching ? 0 : 0.5));
        _trajectory.Window?.AddDraw(Position);
        if (!_schedule.EndsWindow(_iteration + 1))
            return;
        _sweep.EndWindow();
        _trajectory.Metric = _trajectory.Window?.Estimate()
            ?? CurvatureMetric.At(_density, Position, _trajectory.Metric);
        _trajectory.Window = null;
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

    private ChainPoint NewPoint() => new(_density.Dimension, _density.DenseDimension);
}
