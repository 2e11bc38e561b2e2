using JointThReg.Draws;

namespace JointThReg.Sampling;

/// <summary>Takes one chain's output as it comes.</summary>
internal interface IDrawSink
{
    ChainDraws Draws { get; }

    /// <summary>Whether the next position's subjects will be read, and not only its population.</summary>
    bool WantsSubjects => true;

    void WarmedUp(int iterations);

    /// <param name="position">In the model's layout. The chain may reuse the array.</param>
    void Add(SamplerStats stats, double[] position);

    /// <summary>The chain is between iterations, and may be saved now.</summary>
    void Settled();
}
