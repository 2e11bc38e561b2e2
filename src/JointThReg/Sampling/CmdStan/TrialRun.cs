namespace JointThReg.Sampling.CmdStan;

/// <summary>Compiles and samples a tiny program in the way that a fit would, to show that the whole chain of tools works.</summary>
internal static class TrialRun
{
    private const string Program = "parameters { real x; }\nmodel { x ~ std_normal(); }\n";

    public static async Task<ToolCheck> RunAsync(
        CmdStanInstall install,
        CompileCache cache,
        Action<string> note,
        CancellationToken cancellation
    )
    {
        const string name = "Trial run";
        var segment = new Segment(Chain: 1, Warmup: 50, Draws: 100, MaxDepth: 10)
        {
            Seed = 1,
            StepSize = 1,
            Acceptance = 0.8,
        };
        using var folder = new WorkFolder(
            Path.Combine(cache.Folder, "trial-" + Guid.NewGuid().ToString("N")[..12])
        );
        try
        {
            var executable = await new StanCompiler(install, cache)
            {
                Advice = "--engine builtin needs no compiler.",
            }.CompileAsync(Program, note, cancellation);
            folder.Create(cancellation);
            File.WriteAllText(folder[WorkFolder.Data], "{}");
            File.WriteAllText(folder[segment.InitFile], """{"x": 1}""");
            File.WriteAllText(folder[segment.MetricFile], """{"inv_metric": [1]}""");

            var (log, output) = (new ChildLog(folder["trial.log"]), new SegmentOutput(1, (_, _) => { }));
            var command = ChildProcess.Model(install, executable, folder.Root, segment.Arguments);
            var exitCode = await GrowingFile.FollowAsync(
                folder[segment.OutputFile],
                stop => log.RunAsync(command, null, stop),
                output.Read,
                cancellation
            );
            if (ChainFailure.Explain(exitCode, output, segment.Draws, log.Lines, folder) is not { } cause)
                return new(name, true, $"a small program compiled and made {output.Rows} draws");
            folder.Preserve();
            return new(name, false, $"Sampling failed: {cause} {log.Place()}");
        }
        catch (EngineException exception)
        {
            return new(name, false, exception.Message);
        }
    }
}
