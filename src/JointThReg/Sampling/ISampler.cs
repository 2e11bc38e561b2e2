using JointThReg.Draws;

namespace JointThReg.Sampling;

/// <summary>One Markov chain, which tunes itself in its first iterations.</summary>
internal interface ISampler
{
    int Iterations { get; }

    bool IsWarmingUp { get; }

    /// <summary>The latest draw. The next iteration overwrites it.</summary>
    double[] Position { get; }

    SamplerStats Iterate();

    void HalveStep();

    /// <summary>Gives back what memory it can, while the chain waits its turn.</summary>
    void Rest() { }

    /// <summary>Between iterations this is the whole state: each one draws its momentum anew.</summary>
    void SaveOrRestore(StateFile file);
}
