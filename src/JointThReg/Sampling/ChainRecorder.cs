using System.Diagnostics;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Coordinates;

namespace JointThReg.Sampling;

/// <summary>Keeps what the results need of one chain's positions, reports its progress, and saves its checkpoints.</summary>
internal sealed class ChainRecorder : IDrawSink
{
    private readonly JointModel _model;
    private readonly SamplingOptions _options;
    private readonly ISamplingObserver _observer;
    private readonly PopulationPart _population;
    private readonly List<double[]> _rows = [];
    private readonly List<SamplerStats> _stats = [];
    private readonly List<int> _restarts = [];
    private readonly List<FalseStart> _falseStarts = [];
    private readonly Stopwatch _clock = new();
    private IChain? _chain;

    /// <summary>The engine's part of a checkpoint, until there is a chain to take it.</summary>
    private (byte[] Bytes, int Version) _stored = ([], 0);
    private double _earlierSeconds;
    private double _warmupSeconds;
    private double _savedAt;
    private bool _unsaved;
    private bool _isInterleaved;
    private int _warmup;
    private int _warmedUp;
    private int _length;

    /// <summary>Starts from the chain's checkpoint, if it has one.</summary>
    public ChainRecorder(JointModel model, SamplingOptions options, int id, ISamplingObserver observer)
    {
        (_model, _options, Id, _observer, _population) = (model, options, id, observer, new(model));
        Subjects = new(model, options, id);
        options.Checkpoints?.Restore(id, SaveOrRestore);
        _savedAt = Seconds;
    }

    public int Id { get; }

    public SubjectRecorder Subjects { get; private set; }

    public int Count => _rows.Count;

    /// <summary>The draws that the chain is heading for.</summary>
    public int Length => _length;

    /// <summary>For each time that the step size was halved, how many draws were given up.</summary>
    public IReadOnlyList<int> Restarts => _restarts;

    public ChainDraws Draws =>
        new(Id, [.. _model.Shape.Variables.Select(variable => variable.Name)], [.. _rows], [.. _stats])
        {
            Warmup = Discarded,
            FalseStarts = [.. _falseStarts],
            IsInterleaved = _isInterleaved,
            MaxDepth = _options.MaxDepth,
            Seed = _options.Seed,
            WarmupSeconds = _warmupSeconds,
            SamplingSeconds = Seconds - _warmupSeconds,
        };

    public bool WantsSubjects => Subjects.Wants(Count);

    private double Seconds => _earlierSeconds + _clock.Elapsed.TotalSeconds;

    private int Discarded => _warmup + GivenUp;

    private int GivenUp => _restarts.Sum() + _falseStarts.Sum(start => _warmup + start.Draws);

    public void Attach(IChain chain)
    {
        // Version 1 had other coordinates for such a model. Its chain keeps its draws, and warms up again before it adds to them.
        var isOutdated = _stored.Version < 2 && _model.Size.HiddenColumns[0].Length > 0;
        if (_stored.Bytes.Length > 0 && !isOutdated)
            using (var reader = new BinaryReader(new MemoryStream(_stored.Bytes)))
                chain.SaveOrRestore(new(reader) { Version = _stored.Version });
        // A chain that has draws keeps the warm-up that came before them.
        (_chain, _warmup, _stored) = (chain, Count > 0 ? _warmup : chain.Warmup, ([], 0));
        _isInterleaved = chain.IsInterleaved;
    }

    public void Plan(int draws)
    {
        _length = draws;
        Report();
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        _clock.Start();
        try
        {
            if (Count < _length)
                await _chain!.AdvanceAsync(_length - Count, this, cancellation);
        }
        catch (Exception exception) when (exception is OperationCanceledException or EngineException)
        {
            // These leave a chain between iterations. The cause matters more than a checkpoint that fails with it.
            try
            {
                Save();
            }
            catch (IOException) { }
            throw;
        }
        _clock.Stop();
        Save();
    }

    /// <summary>Counts the draws so far as warm-up, and goes on from there with half the step size.</summary>
    public void Restart()
    {
        _chain!.HalveStep();
        _restarts.Add(Count);
        GiveUpDraws();
    }

    /// <summary>Gives up the draws so far, and warms up anew from another starting point.</summary>
    public void StartAgain(FalseStart start)
    {
        _falseStarts.Add(start);
        _chain!.StartAgain(_falseStarts.Count);
        _warmedUp = 0;
        GiveUpDraws();
    }

    public void WarmedUp(int iterations)
    {
        (_warmedUp, _warmupSeconds) = (iterations, Seconds);
        Report();
    }

    public void Add(SamplerStats stats, double[] position)
    {
        var population = _population.ToPopulation(position);
        Subjects.Add(Count, position, population);
        _rows.Add(population.Flatten());
        _stats.Add(stats);
        _warmedUp = _warmup;
        Report();
    }

    public void Settled()
    {
        _unsaved = true;
        if (Seconds - _savedAt >= _options.Checkpoints?.Interval.TotalSeconds)
            Save();
    }

    private void GiveUpDraws()
    {
        _warmupSeconds = Seconds;
        _rows.Clear();
        _stats.Clear();
        Subjects = new(_model, _options, Id);
    }

    private void Report() =>
        _observer.Advanced(
            Id,
            _warmedUp + GivenUp + Count,
            Discarded + _length,
            warmingUp: Count == 0 && _restarts.Count == 0
        );

    private void Save()
    {
        if (_unsaved)
            _options.Checkpoints?.Save(Id, SaveOrRestore);
        (_unsaved, _savedAt) = (false, Seconds);
    }

    private void SaveOrRestore(StateFile file)
    {
        _earlierSeconds = file.Value(Seconds) - _clock.Elapsed.TotalSeconds;
        file.Field(ref _warmupSeconds);
        file.Field(ref _warmup);
        file.Field(ref _warmedUp);
        file.Field(ref _length);
        file.List(_restarts, 0, file.Value);
        file.List(_rows, [], file.Array);
        file.List(_stats, default, s =>
            new(
                file.Value(s.LogDensity),
                file.Value(s.AcceptStat),
                file.Value(s.StepSize),
                file.Value(s.TreeDepth),
                file.Value(s.Leapfrogs),
                file.Value(s.Divergent),
                file.Value(s.Energy)
            )
        );
        Subjects.SaveOrRestore(file, Count);
        if (file.Version >= 2)
            file.List(_falseStarts, default, start =>
                new(Id, file.Value(start.Draws), file.Value(start.Deficit))
            );
        if (file.Version >= 3)
            file.Field(ref _isInterleaved);
        _stored = (file.Deferred(part => _chain!.SaveOrRestore(part)), file.Version);
    }
}
