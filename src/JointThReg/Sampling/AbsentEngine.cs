using JointThReg.Likelihood;

namespace JointThReg.Sampling;

/// <summary>The engine that made some chains, on a machine that lacks it. They can be merged there, but not continued.</summary>
internal sealed record AbsentEngine(string Name, string Version) : ISamplingEngine
{
    public Task<IReadOnlyList<IChain>> PrepareAsync(
        JointModel model,
        SamplingOptions options,
        ISamplingObserver observer,
        CancellationToken cancellation
    ) =>
        throw new EngineException(
            $"The chains need more draws from the {Name} engine {Version}, which is not here. Collect them where it is, or name it with --cmdstan."
        );
}
