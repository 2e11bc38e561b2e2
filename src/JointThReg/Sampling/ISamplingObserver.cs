namespace JointThReg.Sampling;

/// <summary>Hears how a run is going. Calls come from several threads at once, and must return quickly.</summary>
internal interface ISamplingObserver
{
    /// <summary>
    /// Chain <paramref name="chain"/> (from 1) has run <paramref name="done"/> iterations, warm-up included, of
    /// the <paramref name="planned"/> so far. The plan grows while the targets are not met.
    /// </summary>
    void Advanced(int chain, int done, int planned, bool warmingUp);

    /// <summary>A sentence for the user and the log, such as why sampling goes on.</summary>
    void Noted(string message);
}
