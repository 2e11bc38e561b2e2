using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Sampling.Nuts;

namespace JointThReg.Sampling;

internal sealed class BuiltinChain(JointModel model, SamplingOptions options, int id) : IChain
{
    private const int DefaultWarmup = 250;
    private const double DefaultAcceptance = 0.85;
    private const double MinTime = 4;

    /// <summary>Chains come first, as they need no coordination; threads beyond them share each chain's subjects.</summary>
    private readonly WorkerTeam _team = new(
        Math.Clamp(
            options.Threads / (options.OnlyChain is null ? options.Chains : 1),
            1,
            CollapsedDensity.UsefulThreads(model)
        )
    );
    private (NutsSampler Nuts, CollapsedDensity Density)? _running;
    private readonly bool _combs = model.Size.WantsCombs;
    private int _attempt;

    public int Warmup { get; } = options.Warmup ?? DefaultWarmup;

    public Task AdvanceAsync(int draws, IDrawSink sink, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            () => Advance(draws, sink, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private (NutsSampler Nuts, CollapsedDensity Density) Running => _running ??= CreateSampler();

    public void HalveStep() => Running.Nuts.HalveStep();

    public void StartAgain(int attempt) => (_attempt, _running) = (attempt, null);

    public void SaveOrRestore(StateFile file) => Running.Nuts.SaveOrRestore(file);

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
        var position = _combs ? new double[density.Dimension] : sampler.Position;
        for (var done = 0; done < draws; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            var stats = sampler.Iterate();
            if (_combs)
                density.ChooseTeeth(
                    sampler.Position,
                    position,
                    new(options.Seed, RandomStream.Teeth, id, sampler.Iterations)
                );
            sink.Add(stats, position);
            sink.Settled();
        }
        sampler.Rest();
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

    private (NutsSampler, CollapsedDensity) CreateSampler()
    {
        var density = new CollapsedDensity(model, _team, _combs);
        var settings = new NutsSettings(
            Warmup,
            options.AdaptDelta ?? DefaultAcceptance,
            options.MaxDepth,
            density.Dimension > density.DenseDimension ? MinTime : 0
        );
        var start = ChainStart.Find(model, density, options.Seed, id, _attempt);
        return (
            new(
                density,
                start,
                settings,
                RandomStream.Of(options.Seed, RandomStream.Chain, id, _attempt),
                _team
            ),
            density
        );
    }
}
