namespace JointThReg.Sampling.CmdStan;

/// <summary>Turns a Stan program into an executable, once, however many jobs ask for it at the same time.</summary>
internal sealed class StanCompiler(CmdStanInstall install, CompileCache cache)
{
    /// <summary>Ends the message of a failure.</summary>
    public string Advice { get; init; } = "'jthr doctor' checks the tools, and --engine builtin needs none.";

    /// <param name="note">Hears of each wait.</param>
    /// <returns>The executable's path in the cache.</returns>
    public async Task<string> CompileAsync(
        string program,
        Action<string> note,
        CancellationToken cancellation
    )
    {
        var executable = cache.ExecutableOf(install, program);
        if (File.Exists(executable))
            return executable;
        using var turn = await cache.LockAsync(
            install,
            () => note("Waiting for another job that is compiling with this CmdStan."),
            cancellation
        );
        if (File.Exists(executable))
            return executable;

        using var build = new BuildFolder(install, cache);
        if (!install.IsChecked && await LinkProbe.FaultAsync(install, build, cancellation) is { } fault)
            throw new EngineException($"The Stan program cannot be compiled: {fault} {Advice}");

        note("Compiling the Stan program. It takes a minute or more; later runs reuse it.");
        var entry = Directory.CreateDirectory(Path.GetDirectoryName(executable)!).FullName;
        var log = new ChildLog(Path.Combine(entry, "compile.log"));
        File.WriteAllText(build.Source, program);
        File.WriteAllText(Path.Combine(entry, "model.stan"), program);
        var make = ChildProcess.Make(install, build.MakeFolder, build.MakeArguments);
        var exitCode = await log.RunAsync(make, onLine: null, cancellation);
        if (exitCode != 0 || !File.Exists(build.Executable))
            throw new EngineException(
                $"The Stan program did not compile: {CompileFailure.Explain(install, exitCode, log.Lines)} {log.Place()} {Advice}"
            );

        // The build may be on another file system, where a move is a copy that others could see half done.
        var copy = Path.Combine(entry, Path.GetRandomFileName());
        File.Move(build.Executable, copy);
        File.Move(copy, executable, overwrite: true);
        return executable;
    }
}
