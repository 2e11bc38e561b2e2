using JointThReg.Likelihood;

namespace JointThReg.Sampling;

/// <summary>The engine that needs nothing but .NET.</summary>
internal sealed class BuiltinEngine : ISamplingEngine
{
    public string Name => "builtin";

    public string Version => Product.Version;

    public Task<IReadOnlyList<IChain>> PrepareAsync(
        JointModel model,
        SamplingOptions options,
        ISamplingObserver observer,
        CancellationToken cancellation
    ) =>
        Task.FromResult<IReadOnlyList<IChain>>([
            .. Enumerable.Range(1, options.Chains).Select(id => new BuiltinChain(model, options, id)),
        ]);
}
