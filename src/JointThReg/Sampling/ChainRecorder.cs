using System.Diagnostics;
using JointThReg.Draws;
using JointThReg.Model;
using JointThReg.Model.Collapsed;

namespace JointThReg.Sampling;

/// <summary>Keeps what the results need of one chain's positions, and reports its progress.</summary>
internal sealed class ChainRecorder(
    JointModel model,
    SamplingOptions options,
    int id,
    IChain chain,
    ISamplingObserver observer
) : IDrawSink
{
    private readonly PopulationPart _population = new(model);
    private readonly List<double[]> _rows = [];
    private readonly List<SamplerStats> _stats = [];
    private readonly Stopwatch _clock = new();
    private double _warmupSeconds;
    private int _warmup = chain.Warmup;
    private int _planned;
    private bool _hasRun;

    public SubjectRecorder Subjects { get; private set; } = new(model, options, id);

    public ChainDraws Draws =>
        new(id, [.. model.Shape.Variables.Select(variable => variable.Name)], [.. _rows], [.. _stats])
        {
            Warmup = _warmup,
            MaxDepth = options.MaxDepth,
            Seed = options.Seed,
            WarmupSeconds = _warmupSeconds,
            SamplingSeconds = _clock.Elapsed.TotalSeconds - _warmupSeconds,
        };

    public void Plan(int draws)
    {
        _planned = _warmup + draws;
        observer.Advanced(id, _hasRun ? _warmup + _rows.Count : 0, _planned, !_hasRun);
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        _clock.Start();
        await chain.AdvanceAsync(_planned - _warmup - _rows.Count, this, cancellation);
        _clock.Stop();
        _hasRun = true;
    }

    /// <summary>Counts the draws so far as warm-up, and goes on from there with half the step size.</summary>
    public void Restart()
    {
        chain.HalveStep();
        (_warmup, _warmupSeconds) = (_warmup + _rows.Count, _clock.Elapsed.TotalSeconds);
        _rows.Clear();
        _stats.Clear();
        Subjects = new(model, options, id);
    }

    public void WarmedUp(int iterations)
    {
        _warmupSeconds = _clock.Elapsed.TotalSeconds;
        observer.Advanced(id, iterations, _planned, warmingUp: true);
    }

    public void Add(SamplerStats stats, double[] position)
    {
        var population = _population.ToPopulation(position);
        Subjects.Add(_rows.Count, position, population);
        _rows.Add(population.Flatten());
        _stats.Add(stats);
        observer.Advanced(id, _warmup + _rows.Count, _planned, warmingUp: false);
    }
}
