using System.Numerics;
using System.Runtime.InteropServices;
using JointThReg.Cli.Options;
using JointThReg.Numerics;
using JointThReg.Sampling.CmdStan;

namespace JointThReg.Cli.Commands;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var cmdstan = EngineFlags.CmdStanOption();
        var command = new ExampleCommand(
            "doctor",
            "Show versions and cores, and check that CmdStan, make and a compiler work.",
            "jthr doctor",
            "jthr doctor --cmdstan /opt/cmdstan-2.36.0"
        )
        {
            cmdstan,
        };
        command.SetAction((parsed, cancellation) => RunAsync(parsed.GetValue(cmdstan), cancellation));
        return command;
    }

    private static async Task<int> RunAsync(string? folder, CancellationToken cancellation)
    {
        Show("jthr", Product.Version);
        Show(
            ".NET",
            $"{Environment.Version} on {RuntimeInformation.OSDescription} ({RuntimeInformation.RuntimeIdentifier})"
        );
        Show("Cores", $"{Cores.Available}");
        Show(
            "SIMD",
            Vector.IsHardwareAccelerated
                ? $"{64 * Vector<double>.Count}-bit vectors"
                : "none, so the built-in engine is slow"
        );

        var (install, source, fault) = CmdStanLocator.Find(folder);
        if (install is null)
        {
            Show(
                "CmdStan",
                fault is null ? "not found, and the built-in engine needs none" : $"FAILED: {fault}"
            );
            Show("", CmdStanLocator.HowToInstall);
            Show("--engine auto", "builtin");
            return fault is null ? ExitCode.Done : ExitCode.Failed;
        }

        var cache = CompileCache.Default;
        Show("CmdStan", $"{install.Version} in {install.Folder}, found through {source}");
        Show("Cache", cache.Folder);
        var checks = await Toolchain.CheckAsync(install, cache, cancellation);
        foreach (var check in checks)
            Show(check);
        if (!checks.All(check => check.Works))
        {
            Show("--engine auto", "builtin");
            return ExitCode.Failed;
        }

        install = install with { IsChecked = true };
        var trial = await TrialRun.RunAsync(install, cache, Messages.Note, cancellation);
        Show(trial);
        Show(
            "--engine auto",
            trial.Works ? "cmdstan" : "cmdstan; use --engine builtin until the trial run works"
        );
        return trial.Works ? ExitCode.Done : ExitCode.Failed;
    }

    private static void Show(ToolCheck check) =>
        Show(check.Name, check.Works ? check.Detail : $"FAILED: {check.Detail}");

    /// <summary>A line at a time, since the trial run may take a minute.</summary>
    private static void Show(string name, string text) =>
        Console.Out.WriteLine($"{name, -15}{SafeText.ForTerminal(text)}");
}
