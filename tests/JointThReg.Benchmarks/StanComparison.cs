using JointThReg.Sampling.CmdStan;

namespace JointThReg.Benchmarks;

/// <summary>The CmdStan engine on paper-q2, beside that of release 0.1.0 and the built-in one. Compiling is not counted.</summary>
internal static class StanComparison
{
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
        var released = await WithCmdStanAsync("release 0.1.0", await bench.Builds.ReleasedAsync());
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
}
