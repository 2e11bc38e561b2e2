using System.Collections.Concurrent;
using CliWrap;

namespace JointThReg.Sampling.CmdStan;

/// <summary>Asks each tool that a compile needs for its version, and tries the linker, which takes a moment where a compile takes a minute.</summary>
internal static class Toolchain
{
    public static string HowToInstall =>
        OperatingSystem.IsWindows()
            ? "Install RTools and put it on PATH, or activate CmdStan's conda environment."
        : OperatingSystem.IsMacOS() ? "Run 'xcode-select --install', or activate CmdStan's conda environment."
        : "Install make and g++, load your cluster's compiler module, or activate CmdStan's conda environment.";

    public static async Task<IReadOnlyList<ToolCheck>> CheckAsync(
        CmdStanInstall install,
        CompileCache cache,
        CancellationToken cancellation
    )
    {
        var stanc = await VersionAsync(
            "stanc",
            [install.Stanc],
            $"Run '{install.Make} clean-all build' in {install.Folder}."
        );
        var make = await VersionAsync("make", [install.Make], HowToInstall);
        if (!make.Works)
            return [stanc, make];

        // Only make knows which compiler the makefiles, make/local and the environment add up to.
        var (_, settings) = await AskAsync(ChildProcess.Make(install, install.Folder, "-s", "print-CXX"));
        var compiler = settings
            .LastOrDefault(line => line.StartsWith("CXX = ", StringComparison.Ordinal))
            ?[6..];
        var words = compiler?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        if (
            new BuildEnvironment(install).CondaCompiler is { } condas
            && words is [var only]
            && only == Path.GetFileName(condas)
        )
            words = [condas];
        var cxx = words is []
            ? new(
                "C++ compiler",
                false,
                $"make names no compiler ({settings.LastOrDefault()}). Install CmdStan again."
            )
            : await VersionAsync("C++ compiler", words, HowToInstall);
        if (!cxx.Works)
            return [stanc, make, cxx];
        using var build = new BuildFolder(install, cache);
        var fault = await LinkProbe.FaultAsync(install, build, cancellation);
        return
        [
            stanc,
            make,
            cxx,
            new("Linker", fault is null, fault ?? "an empty program linked with CmdStan's libraries"),
        ];

        async Task<ToolCheck> VersionAsync(string name, string[] words, string remedy)
        {
            var (works, lines) = await AskAsync(
                Cli.Wrap(words[0]).WithArguments([.. words[1..], "--version"])
            );
            return new(
                name,
                works,
                works ? lines.FirstOrDefault("") : $"'{string.Join(' ', words)}' does not run. {remedy}"
            );
        }

        async Task<(bool Works, string[] Lines)> AskAsync(Command command)
        {
            var lines = new ConcurrentQueue<string>();
            return (await ChildProcess.RunAsync(command, lines.Enqueue, cancellation) == 0, [.. lines]);
        }
    }
}
