using System.Diagnostics;
using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Fitting;
using JointThReg.Report;
using JointThReg.Sampling;
using JointThReg.Storage;
using Serilog.Core;

namespace JointThReg.Workflows;

/// <summary>Samples a fit whose folder is set up, all of it or one chain, and writes the results.</summary>
/// <param name="Engine">Disposed as soon as sampling ends.</param>
/// <param name="OpenLog">Gives a logger that adds to the file at a path.</param>
internal sealed record FitRun(
    FitJob Job,
    ISamplingEngine Engine,
    SamplingOptions Options,
    Func<string, Logger> OpenLog
)
{
    public FitPaths Paths => FitPaths.ByName(Job.Input.Inputs, Job.Folder.Name);

    public async Task SampleChainAsync(int chain, ISamplingObserver observer, CancellationToken cancellation)
    {
        using var log = Log($"chain-{chain}.log", observer);
        await LoggedAsync(log, fitter => fitter.RunChainAsync(Job.Input.Cohort, chain, cancellation));
        log.Note($"Chain {chain} is done.");
    }

    /// <summary>Samples what is left.</summary>
    public async Task<Fit> SampleAsync(ISamplingObserver observer, CancellationToken cancellation)
    {
        using var log = Log(FitFiles.Log, observer);
        var fit = await LoggedAsync(log, fitter =>
            fitter.RunAsync(Job.Input.Cohort, Job.Plan.Method, cancellation)
        );
        log.Sampled(fit);
        return fit;
    }

    /// <summary>Puts the results in place of any earlier ones.</summary>
    /// <param name="clock">Running since the command began.</param>
    /// <returns>With the results, every warning: about the data, the fit, its checks, and files that had to be renamed.</returns>
    public (EventResults Results, FitFindings Findings, IReadOnlyList<string> Warnings) Write(
        Fit fit,
        Stopwatch clock,
        CancellationToken cancellation
    )
    {
        var (results, report) = (EventResults.Of(fit), Job.ChosenReport());
        var findings = FitFindings.Of(fit, !report.NoAssumptionChecks);
        List<string> warnings = [.. Job.Input.Warnings, .. fit.WarningTexts];
        var renamed = Job.Folder.Commit(folder =>
        {
            var reported = FitWriter.Write(
                folder,
                fit,
                results,
                new(fit, findings, Paths.WithoutPlace()),
                report
            );
            warnings.AddRange(reported);
            using (var log = Log(FitFiles.Log))
            {
                log.Warn(reported);
                log.Note("Wrote the results.");
            }
            Job.KeepIn(folder);
            RunFile.Write(folder, fit, Options, Job.Input, warnings, clock.Elapsed.TotalSeconds, report);
            cancellation.ThrowIfCancellationRequested();
        });
        return (results, findings, [.. warnings, .. renamed]);
    }

    private RunLog Log(string name, ISamplingObserver? observer = null) =>
        new(OpenLog(Job.Folder.InWork(name)), observer);

    private async Task<T> LoggedAsync<T>(RunLog log, Func<Fitter, Task<T>> sample)
    {
        log.Started(Job.Input, Engine, Options);
        if (Job.Note is not null)
            log.Noted(Job.Note);
        try
        {
            using (Engine as IDisposable)
                return await sample(new(Engine, Options, log));
        }
        catch (OperationCanceledException) when (Job.HasProgress)
        {
            log.Interrupted(Job.Folder.Name);
            throw;
        }
    }
}
