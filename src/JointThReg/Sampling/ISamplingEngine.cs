using JointThReg.Likelihood;

namespace JointThReg.Sampling;

/// <summary>
/// Something that draws positions of the collapsed form. Everything after that (results in the user's units, the
/// subjects' values, when to stop) is shared, so that every engine fills the same fit folder.
/// </summary>
internal interface ISamplingEngine
{
    /// <summary>As <c>--engine</c> spells it.</summary>
    string Name { get; }

    string Version { get; }

    /// <summary>Does what all chains share, and returns one for each that the options ask for.</summary>
    Task<IReadOnlyList<IChain>> PrepareAsync(
        JointModel model,
        SamplingOptions options,
        ISamplingObserver observer,
        CancellationToken cancellation
    );
}
