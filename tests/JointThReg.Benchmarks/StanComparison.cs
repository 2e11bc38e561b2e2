using CliWrap.Buffered;
using JointThReg.Sampling.CmdStan;

namespace JointThReg.Benchmarks;

/// <summary>The CmdStan engine on paper-q2, beside that of release 0.1.0 and the built-in one. Compiling is not counted.</summary>
internal static class StanComparison
{
    private const string ReleasedCommit = "f96810e61283b41682c055ab51a1b75c5d13bdee";

    /// <summary>No longer than a default fit's chains, and long enough that warm-up has about its usual share.</summary>
    private const string Flags = "--chains 2 --draws 1000 --threads 1";

    public static async Task RunAsync(Bench bench)
    {
        if (CmdStanLocator.Find(null).Install is null)
        {
            Console.WriteLine("Stan: skipped; it needs CmdStan.");
            return;
        }

        var data = await bench.CohortAsync(1000);
        var present = await WithCmdStanAsync("this build", program: null);
        var released = await WithCmdStanAsync("release 0.1.0", await ReleasedAsync(bench));
        Console.WriteLine($"this build is {present.Rate / released.Rate:F1} times as fast as the release");
        var builtin = await bench.FitAsync(data, Flags);
        Console.WriteLine($"built-in: {builtin}; ratio {builtin.Outcome.Rate / present.Rate:F0}");

        async Task<Outcome> WithCmdStanAsync(string name, string? program)
        {
            // A tiny fit puts the Stan program in the cache.
            await bench.FitAsync(await bench.CohortAsync(60), "--chains 1 --draws 10", "cmdstan", program);
            var fit = await bench.FitAsync(data, Flags, "cmdstan", program);
            Console.WriteLine($"CmdStan {fit.Record["engine"]!["version"]}, {name}: {fit}");
            return fit.Outcome;
        }
    }

    /// <summary>The release's jthr.dll: the one that JTHR_RELEASED names, or else one built from this clone's history.</summary>
    private static async Task<string> ReleasedAsync(Bench bench)
    {
        if (Environment.GetEnvironmentVariable("JTHR_RELEASED") is { Length: > 0 } given)
            return Path.GetFullPath(given);
        var root = await bench
            .Run("git", "-C", AppContext.BaseDirectory, "rev-parse", "--show-toplevel")
            .ExecuteBufferedAsync();
        var archive = Path.Combine(bench.Folder, "released.tar");
        await bench
            .Run(
                "git",
                "-C",
                root.StandardOutput.TrimEnd(),
                "archive",
                "--prefix=source/",
                "-o",
                archive,
                ReleasedCommit
            )
            .ExecuteAsync();
        await bench.Run("tar", "-xf", archive).ExecuteAsync();
        await bench
            .Run("dotnet", "publish", "source/src/JointThReg.Cli", "-p:RunAnalyzers=false", "-o", "released")
            .ExecuteAsync();
        return Path.Combine(bench.Folder, "released", "jthr.dll");
    }
}
