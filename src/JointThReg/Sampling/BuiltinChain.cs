using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Sampling.Nuts;

namespace JointThReg.Sampling;

internal sealed class BuiltinChain(JointModel model, SamplingOptions options, int id) : IChain
{
    private const int DefaultWarmup = 250;
    private const double DefaultAcceptance = 0.85;
    private const double MinTime = 4;

    /// <summary>The split between κ and a frailty is the slowest coordinate of all.</summary>
    private const double MinTimeWithFrailty = 8;

    /// <summary>Chains come first, as they need no coordination; threads beyond them share each chain's subjects.</summary>
    private readonly WorkerTeam _team = new(
        Math.Clamp(
            options.Threads / (options.OnlyChain is null ? options.Chains : 1),
            1,
            CollapsedDensity.UsefulThreads(model)
        )
    );
    private NutsSampler? _sampler;

    public int Warmup { get; } = options.Warmup ?? DefaultWarmup;

    public Task AdvanceAsync(int draws, IDrawSink sink, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            () => Advance(draws, sink, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    public void HalveStep() => _sampler!.HalveStep();

    public void SaveOrRestore(StateFile file) => (_sampler ??= CreateSampler()).SaveOrRestore(file);

    private void Advance(int draws, IDrawSink sink, CancellationToken cancellation)
    {
        CollectIfLarge();
        using var helpers = _team.Start();
        _sampler ??= CreateSampler();
        while (_sampler.IsWarmingUp)
        {
            cancellation.ThrowIfCancellationRequested();
            _sampler.Iterate();
            sink.WarmedUp(_sampler.Iterations);
            sink.Settled();
        }
        for (var done = 0; done < draws; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            sink.Add(_sampler.Iterate(), _sampler.Position);
            sink.Settled();
        }
        _sampler.Rest();
        CollectIfLarge();
    }

    /// <summary>
    /// A large cohort leaves hundreds of megabytes of garbage from reading, and from each finished chain's tree. The
    /// collector would let the next tree be allocated on top of it.
    /// </summary>
    private void CollectIfLarge()
    {
        if (model.Layout.Dimension > 100_000)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private NutsSampler CreateSampler()
    {
        var density = new CollapsedDensity(model, _team);
        var settings = new NutsSettings(
            Warmup,
            options.AdaptDelta ?? DefaultAcceptance,
            options.MaxDepth,
            model.Shape.Subject.Frailty is not null ? MinTimeWithFrailty
                : density.Dimension > density.DenseDimension ? MinTime
                : 0
        );
        return new(
            density,
            ChainStart.Find(model, density, options.Seed, id),
            settings,
            new SeededRandom(options.Seed, RandomStream.Chain, id),
            _team
        );
    }
}
