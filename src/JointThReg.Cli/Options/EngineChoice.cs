using JointThReg.Sampling;
using JointThReg.Sampling.CmdStan;
using JointThReg.Specification;
using JointThReg.Stan;

namespace JointThReg.Cli.Options;

/// <param name="Install">Null for the built-in engine.</param>
/// <param name="Reason">If the choice was ours: why, and how to get the other.</param>
internal sealed record EngineChoice(CmdStanInstall? Install, string? Reason = null)
{
    public string Name => Install is null ? "builtin" : "cmdstan";

    /// <summary>A CmdStan was found, and does not work.</summary>
    public bool IsFallback { get; init; }

    public void Announce()
    {
        if (Reason is null)
            return;
        if (IsFallback)
            Messages.Warning(Reason);
        else
            Messages.Note(Reason);
    }

    /// <summary>An engine for one fit, to be disposed if it can be.</summary>
    /// <param name="workFolder">A new folder that CmdStan may use.</param>
    public ISamplingEngine Create(string workFolder) =>
        Install is null ? new BuiltinEngine() : new CmdStanEngine(Install, CompileCache.Default, workFolder);

    /// <summary>Puts the Stan program in the cache, if there is to be one, so that no job needs a compiler.</summary>
    public async Task CompileAsync(PriorSet priors, CancellationToken cancellation)
    {
        if (Install is not null)
            await new StanCompiler(Install, CompileCache.Default).CompileAsync(
                StanProgram.Emit(priors, StanForm.Collapsed),
                Messages.Note,
                cancellation
            );
    }
}
