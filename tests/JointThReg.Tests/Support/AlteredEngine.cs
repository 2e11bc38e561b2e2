using JointThReg.Draws;
using JointThReg.Files;
using JointThReg.Likelihood;
using JointThReg.Sampling;

namespace JointThReg.Tests.Support;

/// <summary>The built-in engine, with faults planted in what it reports.</summary>
internal sealed class AlteredEngine(AlteredEngine.Move move = null) : ISamplingEngine
{
    public delegate void Move(int chain, int attempt, int draw, double[] position);

    /// <summary>Draws with a larger step are reported as divergent.</summary>
    public double LargestStep { get; init; } = double.PositiveInfinity;

    public string Name => "altered";

    public string Version => "";

    public Task<IReadOnlyList<IChain>> PrepareAsync(
        JointModel model,
        SamplingOptions options,
        ISamplingObserver observer,
        CancellationToken cancellation
    ) =>
        Task.FromResult<IReadOnlyList<IChain>>([
            .. Enumerable
                .Range(1, options.Chains)
                .Select(id => new Chain(new(model, options, id), id, move, LargestStep)),
        ]);

    private sealed class Chain(BuiltinChain chain, int id, Move move, double largestStep) : IChain, IDrawSink
    {
        private IDrawSink _sink;
        private int _attempt;
        private int _draw;

        public int Warmup => chain.Warmup;

        public ChainDraws Draws => _sink.Draws;

        public Task AdvanceAsync(int draws, IDrawSink sink, CancellationToken cancellation)
        {
            _sink = sink;
            return chain.AdvanceAsync(draws, this, cancellation);
        }

        public void Add(SamplerStats stats, double[] position)
        {
            double[] moved = [.. position];
            move?.Invoke(id, _attempt, _draw++, moved);
            _sink.Add(stats with { Divergent = stats.Divergent || stats.StepSize > largestStep }, moved);
        }

        public void StartAgain(int attempt) => chain.StartAgain(_attempt = attempt);

        public void HalveStep() => chain.HalveStep();

        public void SaveOrRestore(StateFile file) => chain.SaveOrRestore(file);

        public void WarmedUp(int iterations) => _sink.WarmedUp(iterations);

        public void Settled() => _sink.Settled();
    }
}
