using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Sampling.Interleaved;
using JointThReg.Sampling.Nuts;

namespace JointThReg.Sampling;

internal sealed class BuiltinChain(JointModel model, SamplingOptions options, int id) : IChain
{
    /// <summary>With fewer subjects, mirror images often have weight, and trying one costs little.</summary>
    private const int SmallCohort = 200;

    private static readonly SamplerSettings _nutsDefaults = new(
        Warmup: 250,
        TargetAcceptance: 0.85,
        0,
        MinTime: 4
    );
    private static readonly SamplerSettings _interleavedDefaults = new(Warmup: 150, TargetAcceptance: 0.9, 0);

    /// <summary>Chains come first, as they need no coordination; threads beyond them share each chain's subjects.</summary>
    private readonly WorkerTeam _team = new(
        Math.Clamp(
            options.Threads / (options.OnlyChain is null ? options.Chains : 1),
            1,
            BlockPieces.UsefulThreads(model)
        )
    );
    private (ISampler Sampler, CollapsedDensity Density)? _running;

    /// <summary>NUTS serves a model whose subjects have no coordinates, and a chain that a checkpoint before version 3 began with it.</summary>
    private bool _isNuts = !HasSubjects(model);
    private int _attempt;

    public int Warmup => options.Warmup ?? Defaults.Warmup;

    public bool IsInterleaved => !_isNuts;

    private SamplerSettings Defaults => _isNuts ? _nutsDefaults : _interleavedDefaults;

    private int Teeth => _isNuts ? 1 : model.Teeth;

    private (ISampler Sampler, CollapsedDensity Density) Running => _running ??= CreateSampler();

    public Task AdvanceAsync(int draws, IDrawSink sink, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            () => Advance(draws, sink, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    public void HalveStep() => Running.Sampler.HalveStep();

    public void StartAgain(int attempt) => (_attempt, _running) = (attempt, null);

    public void SaveOrRestore(StateFile file)
    {
        // Such a chain had combs of three teeth. It keeps its draws, and warms up again before it adds to them.
        if (file.Version < 3 && model.Size.IsBeyondThePaper)
            return;
        _isNuts = file.Version < 3 || file.Value(_isNuts);
        // So does one whose combs placed its unusually late events.
        if (
            file.Version < 4
            && Teeth > 1
            && model.Standard.Subjects.Any(one => one.HadEvent && one.Midpoint > model.LatestUsualEvent)
        )
            return;
        Running.Sampler.SaveOrRestore(file);
    }

    private static bool HasSubjects(JointModel model) => model.Layout.Dimension > model.Layout.Population;

    private void Advance(int draws, IDrawSink sink, CancellationToken cancellation)
    {
        CollectIfLarge();
        using var helpers = _team.Start();
        var (sampler, density) = Running;
        while (sampler.IsWarmingUp)
        {
            cancellation.ThrowIfCancellationRequested();
            sampler.Iterate();
            sink.WarmedUp(sampler.Iterations);
            sink.Settled();
        }
        var chosen = new double[Teeth > 1 ? density.Dimension : 0];
        for (var done = 0; done < draws; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            var stats = sampler.Iterate();
            var chooses = Teeth > 1 && sink.WantsSubjects;
            if (chooses)
                density.ChooseTeeth(
                    sampler.Position,
                    chosen,
                    new(options.Seed, RandomStream.Teeth, id, sampler.Iterations)
                );
            sink.Add(stats, chooses ? chosen : sampler.Position);
            sink.Settled();
        }
        sampler.Rest();
        CollectIfLarge();
    }

    /// <summary>
    /// A large cohort leaves hundreds of megabytes of garbage from reading, and from each finished chain's tree. The
    /// collector would let the next chain be allocated on top of it.
    /// </summary>
    private void CollectIfLarge()
    {
        if (model.Layout.Dimension > 100_000)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private (ISampler, CollapsedDensity) CreateSampler()
    {
        var density = new CollapsedDensity(model, _team, Teeth);
        var settings = new SamplerSettings(
            Warmup,
            options.AdaptDelta ?? Defaults.TargetAcceptance,
            options.MaxDepth,
            HasSubjects(model) ? Defaults.MinTime : 0
        )
        {
            TriesEveryMirror = model.Cohort.Subjects.Count < SmallCohort,
        };
        var start = ChainStart.Find(model, density, options.Seed, id, _attempt);
        var random = RandomStream.Of(options.Seed, RandomStream.Chain, id, _attempt);
        return (
            _isNuts
                ? new NutsSampler(density, start, settings, random, _team)
                : new InterleavedSampler(
                    density,
                    new SubjectSweep(model, _team, Teeth),
                    start,
                    settings,
                    random
                ),
            density
        );
    }
}
