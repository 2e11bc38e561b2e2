namespace JointThReg.Sampling;

internal interface IChain
{
    /// <summary>How many iterations of warm-up come before the first draw.</summary>
    int Warmup { get; }

    /// <inheritdoc cref="Draws.ChainDraws.IsInterleaved"/>
    bool IsInterleaved => false;

    /// <summary>Makes this many more draws, after warming up if that is still to do.</summary>
    Task AdvanceAsync(int draws, IDrawSink sink, CancellationToken cancellation);

    /// <summary>Halves the step size that warm-up found. The draws so far are given up.</summary>
    void HalveStep();

    /// <summary>Forgets all, to warm up anew from another starting point.</summary>
    /// <param name="attempt">From 1; it names the new start's random numbers.</param>
    void StartAgain(int attempt);

    /// <summary>Saves the chain as it last told its sink that it had settled, or restores one that has not run yet.</summary>
    void SaveOrRestore(StateFile file);
}
