namespace JointThReg.Cli.Progress;

/// <summary>How far one chain has come.</summary>
/// <param name="Planned">Iterations, warm-up included.</param>
internal readonly record struct ChainProgress(int Done, int Planned, bool WarmingUp)
{
    public string Phase =>
        Done == 0 ? "waiting"
        : WarmingUp ? "warm-up"
        : Done < Planned ? "sampling"
        : "done";
}
