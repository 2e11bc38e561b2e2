using JointThReg.Numerics;

namespace JointThReg.Sampling.Interleaved;

/// <summary>
/// A log density with a few leading coordinates, the population's, and a Markov move of all the others given those. The move
/// must be reversible, but for the sign of any momentum that it keeps between <see cref="Refresh"/>es.
/// </summary>
internal interface ISweep
{
    /// <summary>At the position as <see cref="Run"/> found it.</summary>
    Slope Before { get; }

    /// <summary>At the position as <see cref="Run"/> left it.</summary>
    Slope After { get; }

    /// <summary>Makes the next move independent of those before, and takes its random numbers from <paramref name="random"/>.</summary>
    void Refresh(SeededRandom random);

    /// <param name="move">False only computes the density.</param>
    void Run(double[] position, bool move);

    /// <summary>Tunes the move at this rate from now on; 0 fixes it.</summary>
    void Learn(double rate);

    /// <summary>Takes the move's scales from what it has seen since the last time.</summary>
    void EndWindow();

    void SaveOrRestore(StateFile file);
}
