using JointThReg.Draws;
using JointThReg.Numerics;

namespace JointThReg.Sampling.Nuts;

/// <summary>One chain of NUTS, which adapts its metric and step size in its first <c>warmup</c> iterations.</summary>
internal sealed class NutsSampler : ISampler
{
    /// <summary>Under a first, rough metric a trajectory can run on for long without getting anywhere.</summary>
    private const int SearchDepth = 5;

    private readonly ILogDensity _density;
    private readonly SamplerSettings _settings;
    private readonly WarmupSchedule _schedule;
    private readonly StepSizeAdapter _step;
    private readonly PointPool _pool;
    private readonly double[] _position;
    private readonly Hamiltonian _hamiltonian;
    private readonly TreeBuilder _tree;
    private readonly MirrorMove _mirror;
    private readonly SeededRandom _random;
    private MetricWindow? _window;
    private PhasePoint _current;
    private int _iteration;

    /// <param name="start">Where the log density and its gradient are finite.</param>
    public NutsSampler(
        ILogDensity density,
        double[] start,
        SamplerSettings settings,
        SeededRandom random,
        WorkerTeam? team = null
    )
    {
        (_density, _settings, _random) = (density, settings, random);
        _schedule = new(settings.Warmup);
        _step = new(0.5 / Math.Pow(density.Dimension, 0.25), settings.TargetAcceptance);
        _pool = new(density.Dimension);
        _position = [.. start];
        _current = _pool.Rent();
        team ??= new(1);
        _hamiltonian = new(density, team);
        _tree = new(_hamiltonian, new(density.Dimension, team), _pool, random);
        _mirror = new(_hamiltonian, _pool, random);
        _hamiltonian.Adopt(CurvatureMetric.At(density, start, Metric), start, _current);
    }

    public Metric Metric => _hamiltonian.Metric;

    public double StepSize => IsWarmingUp ? _step.Current : _step.Average;

    public int Iterations => _iteration;

    public bool IsWarmingUp => _iteration < _settings.Warmup;

    public double[] Position => _position;

    public SamplerStats Iterate()
    {
        if (_density.Mirrors is { Count: > 0 } mirrors)
            _mirror.Try(mirrors[_iteration % mirrors.Count], ref _current, _position);
        var maxDepth = _schedule.IsSearching(_iteration)
            ? Math.Min(_settings.MaxDepth, SearchDepth)
            : _settings.MaxDepth;
        // One short of the limit at most, so that reaching the limit still means a trajectory was cut off.
        var minDepth = IsWarmingUp
            ? 0
            : (int)Math.Clamp(Math.Ceiling(Math.Log2(_settings.MinTime / StepSize)), 0, maxDepth - 1);
        var stats = _tree.Transition(ref _current, StepSize, minDepth, maxDepth);
        Metric.ToPosition(_current.Position, _position);
        if (IsWarmingUp)
            Adapt(stats);
        _iteration++;
        return stats;
    }

    public void SaveOrRestore(StateFile file)
    {
        file.Field(ref _iteration);
        _random.SaveOrRestore(file);
        _step.SaveOrRestore(file);
        _hamiltonian.SaveOrRestore(file);
        file.Fill(_position);
        file.Fill(_current.Position);
        file.Fill(_current.Gradient);
        _current.LogDensity = file.Value(_current.LogDensity);
        if (file.Value(_window is not null))
            (_window ??= new(Metric)).SaveOrRestore(file);
    }

    public void HalveStep() => _step.Halve();

    /// <summary>A tree is most of a chain's memory.</summary>
    public void Rest() => _pool.Trim();

    private void Adapt(SamplerStats stats)
    {
        _step.Update(stats.AcceptStat);
        if (!_schedule.IsSearching(_iteration))
            (_window ??= new(Metric)).Add(_current);
        if (!_schedule.EndsWindow(_iteration + 1))
            return;
        _hamiltonian.Adopt(
            _window?.Estimate() ?? CurvatureMetric.At(_density, _position, Metric),
            _position,
            _current
        );
        _window = null;
        _step.Restart();
    }
}
