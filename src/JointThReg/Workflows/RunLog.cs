using System.Globalization;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Sampling;
using Serilog;
using Serilog.Core;

namespace JointThReg.Workflows;

/// <summary>jthr.log: a line for each thing that happened, with no path and no control character.</summary>
/// <param name="observer">Hears all that the log hears of the sampling.</param>
internal sealed class RunLog(Logger log, ISamplingObserver? observer) : ISamplingObserver, IDisposable
{
    public void Advanced(int chain, int done, int planned, bool warmingUp) =>
        observer?.Advanced(chain, done, planned, warmingUp);

    public void Noted(string message)
    {
        Note(message);
        observer?.Noted(message);
    }

    public void Interrupted(string folder)
    {
        Note("Interrupted.");
        observer?.Noted(
            $"The checkpoints are in {folder}; the same command with --resume goes on from them."
        );
    }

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
        log.Information(
            "Sampling: chains {Chains}, threads {Threads}, seed {Seed}.",
            options.Chains,
            options.Threads,
            options.Seed
        );
    }

    public void Sampled(Fit fit)
    {
        foreach (var chain in fit.Posterior.Chains)
            log.Information(
                "Chain {Id}: {Warmup} warm-up iterations in {WarmupSeconds:F1} s, {Draws} draws in {Seconds:F1} s.",
                chain.Id,
                chain.Warmup,
                chain.WarmupSeconds,
                chain.Rows.Count,
                chain.SamplingSeconds
            );
        var report = fit.Convergence;
        log.Information(
            "Worst R-hat {Rhat:F4}, bulk ESS {Bulk:F0}, tail ESS {Tail:F0}; divergences {Divergences}.",
            report.MaxRhat,
            report.MinEssBulk,
            report.MinEssTail,
            report.Divergences
        );
        Warn(fit.WarningTexts);
    }

    public void Note(string text) => log.Information("{Text}", SafeText.ForTerminal(text));

    public void Dispose() => log.Dispose();

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
            log.Warning("{Text}", SafeText.ForTerminal(warning));
    }
}
