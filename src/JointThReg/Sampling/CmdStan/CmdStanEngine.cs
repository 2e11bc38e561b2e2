using JointThReg.Likelihood;
using JointThReg.Stan;

namespace JointThReg.Sampling.CmdStan;

/// <summary>Samples the collapsed Stan program with CmdStan, a process for each chain. It serves one fit.</summary>
/// <param name="workFolder">A new folder for the chains' files. Disposing removes it, unless a chain failed.</param>
internal sealed class CmdStanEngine(CmdStanInstall install, CompileCache cache, string workFolder)
    : ISamplingEngine,
        IDisposable
{
    private readonly WorkFolder _folder = new(workFolder);

    public string Name => "cmdstan";

    public string Version => install.Version.ToString();

    /// <summary>About how much of Stan's CSV, with its columns for every subject, a chain may have on disk.</summary>
    public long SegmentBytes { get; init; } = 64 << 20;

    /// <summary>Null stands for a pilot that failed.</summary>
    public Func<JointModel, SamplingOptions, CancellationToken, Pilot?> RunPilot { get; init; } = Pilot.Run;

    public async Task<IReadOnlyList<IChain>> PrepareAsync(
        JointModel model,
        SamplingOptions options,
        ISamplingObserver observer,
        CancellationToken cancellation
    )
    {
        var program = StanProgram.Emit(model, StanForm.Collapsed);
        var executable = await new StanCompiler(install, cache).CompileAsync(
            program,
            observer.Noted,
            cancellation
        );
        observer.Noted(
            "Running a short pilot with the built-in sampler, to learn the posterior's scales for Stan."
        );
        var pilot = RunPilot(model, options, cancellation);
        if (pilot is null)
            observer.Noted(
                "The pilot failed, so Stan learns the scales in a warm-up of its own. This is much slower."
            );
        var preconditioner = pilot?.Preconditioner ?? Preconditioner.Rough(model);

        _folder.Create(cancellation);
        StanData.Write(_folder[WorkFolder.Data], model, StanForm.Collapsed, preconditioner);
        var job = new StanJob(
            install,
            executable,
            _folder,
            model,
            options,
            preconditioner,
            pilot,
            SegmentBytes
        );
        return [.. Enumerable.Range(1, options.Chains).Select(id => new CmdStanChain(job, id))];
    }

    public void Dispose() => _folder.Dispose();
}
