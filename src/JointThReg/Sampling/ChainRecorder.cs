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
    private int _planned;

    public SubjectRecorder Subjects { get; } = new(model, options, id);

    public ChainDraws Draws =>
        new(id, [.. model.Shape.Variables.Select(variable => variable.Name)], [.. _rows], [.. _stats])
        {
            Warmup = chain.Warmup,
            MaxDepth = options.MaxDepth,
            Seed = options.Seed,
            WarmupSeconds = _warmupSeconds,
            SamplingSeconds = _clock.Elapsed.TotalSeconds - _warmupSeconds,
        };

    public void Plan(int draws)
    {
        _planned = chain.Warmup + draws;
        observer.Advanced(id, _rows.Count == 0 ? 0 : chain.Warmup + _rows.Count, _planned, _rows.Count == 0);
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        _clock.Start();
        await chain.AdvanceAsync(_planned - chain.Warmup - _rows.Count, this, cancellation);
        _clock.Stop();
    }

    public void WarmedUp(int iterations)
    {
        _warmupSeconds = _clock.Elapsed.TotalSeconds;
        observer.Advanced(id, iterations, _planned, warmingUp: true);
    }

    public void Add(SamplerStats stats, double[] position)
    {
        Subjects.Add(_rows.Count, position);
        _rows.Add(_population.ToPopulation(position).Flatten());
        _stats.Add(stats);
        observer.Advanced(id, chain.Warmup + _rows.Count, _planned, warmingUp: false);
    }
}
