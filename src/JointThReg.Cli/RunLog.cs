using System.Globalization;
using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Fitting;
using JointThReg.Sampling;
using Serilog;
using Serilog.Core;

namespace JointThReg.Cli;

/// <summary>jthr.log: a line for each thing that happened, with no path and no control character.</summary>
internal sealed class RunLog(string path) : IDisposable
{
    private readonly Logger _log = new LoggerConfiguration()
        .WriteTo.File(
            path,
            outputTemplate: "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} {Level:u3} {Message:l}\n",
            formatProvider: CultureInfo.InvariantCulture
        )
        .CreateLogger();

    public void Started(LoadedCohort input, ISamplingEngine engine, SamplingOptions options)
    {
        Note($"jthr {Product.Version}, with the {engine.Name} engine {engine.Version}.");
        foreach (var file in input.Inputs)
            Note($"Read the {file.Role} file {file.Name} (SHA-256 {file.Sha256}).");
        foreach (var note in input.Notes)
            Note(note);
        foreach (var step in input.Cohort.SampleSteps)
            Note($"{step}.");
        Warn(input.Warnings);
        _log.Information(
            "Sampling: chains {Chains}, threads {Threads}, seed {Seed}.",
            options.Chains,
            options.Threads,
            options.Seed
        );
    }

    public void Sampled(Fit fit)
    {
        foreach (var chain in fit.Posterior.Chains)
            _log.Information(
                "Chain {Id}: {Warmup} warm-up iterations in {WarmupSeconds:F1} s, {Draws} draws in {Seconds:F1} s.",
                chain.Id,
                chain.Warmup,
                chain.WarmupSeconds,
                chain.Rows.Count,
                chain.SamplingSeconds
            );
        var report = fit.Convergence;
        _log.Information(
            "Worst R-hat {Rhat:F4}, bulk ESS {Bulk:F0}, tail ESS {Tail:F0}; divergences {Divergences}.",
            report.MaxRhat,
            report.MinEssBulk,
            report.MinEssTail,
            report.Divergences
        );
        Warn(fit.Warnings);
    }

    public void Note(string text) => _log.Information("{Text}", SafeText.ForTerminal(text));

    public void Dispose() => _log.Dispose();

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
            _log.Warning("{Text}", SafeText.ForTerminal(warning));
    }
}
