using System.Globalization;
using System.Text;
using CliWrap;

namespace JointThReg.Benchmarks;

/// <summary>The built-in engine beside JAGS on the PBC example.</summary>
internal static class JagsComparison
{
    // JAGS needs hours to converge, so this is its budget.
    private const int Chains = 2;
    private const int Warmup = 900;
    private const int Iterations = 9000;

    public static async Task RunAsync(Bench bench)
    {
        var fits = new List<Outcome>();
        for (var seed = 1; seed <= 5; seed++)
        {
            var fit = await bench.FitAsync(Bench.Shipped("pbc/data.csv"), $"--seed {seed}");
            Console.WriteLine($"built-in, seed {seed}: {fit}");
            fits.Add(fit.Outcome);
        }
        var ours = new Outcome(
            fits.Sum(fit => fit.CpuSeconds),
            fits.Sum(fit => fit.Ess),
            fits.Max(fit => fit.Rhat)
        );
        Console.WriteLine($"built-in, together: {ours}");

        if (!await HasJagsAsync(bench))
        {
            Console.WriteLine("JAGS: skipped; it needs Rscript with rjags, survival and posterior.");
            return;
        }
        var (jags, samplingSeconds) = await RunJagsAsync(bench);
        Console.WriteLine(
            $"JAGS, {Chains} chains of {Warmup} + {Iterations}: {jags}; {1000 * samplingSeconds / (Chains * Iterations):F0} ms an iteration"
        );
        Console.WriteLine(
            $"ratio: {ours.Rate / jags.Rate:F0}; with JAGS's warm-up left out, {ours.Rate * samplingSeconds / jags.Ess:F0}"
        );
    }

    private static async Task<bool> HasJagsAsync(Bench bench)
    {
        var probe = bench.Run(
            "env",
            "Rscript",
            "-e",
            "library(rjags); library(survival); library(posterior)"
        );
        return (await probe.WithValidation(CommandResultValidation.None).ExecuteAsync()).IsSuccess;
    }

    private static async Task<(Outcome Outcome, double SamplingSeconds)> RunJagsAsync(Bench bench)
    {
        var (total, sampling) = (0.0, 0.0);
        string[] files = [.. Enumerable.Range(1, Chains).Select(chain => $"chain-{chain}.rds")];
        foreach (var (i, file) in files.Index())
        {
            var output = new StringBuilder();
            var fit = bench.Run(
                "Rscript",
                Bench.Shipped("jags/fit.R"),
                "bili-albumin",
                $"{i + 1}",
                $"{Iterations}",
                file,
                $"{Warmup}"
            );
            total += (await Cost.OfAsync(fit | output)).CpuSeconds;
            sampling += double.Parse(output.ToString(), CultureInfo.InvariantCulture);
        }

        await bench.Run("Rscript", [Bench.Shipped("jags/summarise.R"), "jags.csv", .. files]).ExecuteAsync();
        var rows = File.ReadLines(Path.Combine(bench.Folder, "jags.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToArray();
        return (new(total, Column(^1).Min(), Column(^2).Max()), sampling);

        IEnumerable<double> Column(Index column) =>
            rows.Select(row => double.Parse(row[column], CultureInfo.InvariantCulture));
    }
}
