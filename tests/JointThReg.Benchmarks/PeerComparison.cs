using System.Globalization;
using System.Text;
using CliWrap;
using JointThReg.Sampling.CmdStan;

namespace JointThReg.Benchmarks;

/// <summary>The built-in engine beside the samplers that a user might pick instead, on the PBC example. No compiling is counted.</summary>
internal static class PeerComparison
{
    private static readonly string[] _chains = ["chain-1.rds", "chain-2.rds"];

    /// <summary>None of these converges in minutes, so each has a budget for a chain: iterations, or for NIMBLE CPU seconds.</summary>
    private static readonly Peer[] _peers =
    [
        new(
            "JAGS",
            "rjags",
            "jags/fit.R",
            [.. _chains.Select((file, i) => (string[])["bili-albumin", $"{i + 1}", "5000", file, "500"])]
        ),
        new(
            "NIMBLE",
            "nimble",
            "peers/nimble.R",
            [
                ["120", .. _chains],
            ]
        ),
        new(
            "stan_jm",
            "rstanarm",
            "peers/stan_jm.R",
            [
                ["200", .. _chains],
            ]
        ),
    ];

    public static async Task RunAsync(Bench bench)
    {
        var named = Environment.GetEnvironmentVariable("JTHR_ONLY_PEERS")?.Split(',');
        var ours = await DefaultFitsAsync(bench, "builtin", Bench.Seeds);
        foreach (var peer in _peers.Where(peer => named?.Contains(peer.Name) ?? true))
            if (await EnvironmentWithAsync(bench, peer.Package) is { } environment)
                Report(peer.Name, await RunAsync(bench, peer, environment));
            else
                Console.WriteLine(
                    $"{peer.Name}: skipped; it needs Rscript with {peer.Package}, survival and posterior."
                );

        if (CmdStanLocator.Find(null).Install is null)
            Console.WriteLine("CmdStan: skipped; it needs CmdStan.");
        else
        {
            // This puts the Stan program in the cache.
            await bench.FitAsync(Bench.Pbc, "--chains 1 --draws 10", "cmdstan");
            Report("CmdStan", await DefaultFitsAsync(bench, "cmdstan", 1));
        }

        void Report(string name, Outcome theirs) =>
            Console.WriteLine(
                $"{name}: {theirs}; the built-in engine is {ours.Rate / theirs.Rate:F1} times as fast"
            );
    }

    private static async Task<Outcome> DefaultFitsAsync(Bench bench, string engine, int seeds)
    {
        var fits = new List<FitRun>();
        for (var seed = 1; seed <= seeds; seed++)
        {
            fits.Add(await bench.FitAsync(Bench.Pbc, $"--threads 1 --seed {seed}", engine));
            Console.WriteLine($"{engine}, seed {seed}: {fits[^1]}");
        }
        return Outcome.Of(fits);
    }

    private static async Task<Outcome> RunAsync(Bench bench, Peer peer, string[] environment)
    {
        foreach (var arguments in peer.Runs)
            await Rscript(bench, environment, [Bench.Shipped(peer.Script), .. arguments]).ExecuteAsync();

        var said = new StringBuilder();
        await (
            Rscript(bench, environment, [Bench.Shipped("jags/summarise.R"), "peer.csv", .. _chains]) | said
        ).ExecuteAsync();
        // It ends "in N CPU s".
        var seconds = Number(said.ToString().Split(' ')[^3]);
        var rows = File.ReadLines(Path.Combine(bench.Folder, "peer.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToArray();
        return new(seconds, rows.Min(row => Number(row[^1])), rows.Max(row => Number(row[^2])));

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    /// <summary>The start of a command line under which R has the package: as it is, or in the conda environment that JTHR_PEERS names.</summary>
    private static async Task<string[]?> EnvironmentWithAsync(Bench bench, string package)
    {
        List<string[]> choices =
        [
            [],
        ];
        if (Environment.GetEnvironmentVariable("JTHR_PEERS") is { Length: > 0 } prefix)
            choices.Add(["micromamba", "run", "-p", Path.GetFullPath(prefix)]);
        foreach (var environment in choices)
        {
            var probe = Rscript(
                bench,
                environment,
                ["-e", $"library({package}); library(survival); library(posterior)"]
            );
            if ((await probe.WithValidation(CommandResultValidation.None).ExecuteAsync()).IsSuccess)
                return environment;
        }
        return null;
    }

    private static Command Rscript(Bench bench, string[] environment, string[] arguments) =>
        bench.Run("env", [.. environment, "Rscript", .. arguments]);

    /// <param name="Runs">The arguments of each run of its script.</param>
    private sealed record Peer(string Name, string Package, string Script, string[][] Runs);
}
