using System.Diagnostics;
using JointThReg.Analysis.Curves;
using JointThReg.Cli.Progress;
using JointThReg.Cli.Views;
using JointThReg.Fitting;
using JointThReg.Fitting.TwoStage;
using JointThReg.Likelihood;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Workflows;

namespace JointThReg.Cli;

/// <summary>Samples a fit whose folder is set up: all of it, or one chain.</summary>
/// <param name="engine">Disposed as soon as sampling ends.</param>
internal sealed class FitRun(
    FitJob job,
    ISamplingEngine engine,
    SamplingOptions options,
    CancellationToken cancellation
)
{
    public async Task<int> ChainAsync(int chain)
    {
        using var log = new RunLog(Path.Combine(job.Folder.Work, $"chain-{chain}.log"));
        await SampleAsync(log, [chain], observer =>
            SamplingRun.RunAsync(engine, new JointModel(job.Input.Cohort), options, observer, cancellation)
        );
        log.Note($"Chain {chain} is done.");
        Messages.Note(
            $"Chain {chain} of {options.Chains} is done. When all are: jthr collect {ColumnArgument.ForShell(job.Folder.Name)}"
        );
        return ExitCode.Done;
    }

    /// <summary>Samples what is left, writes the results and prints them.</summary>
    public async Task<int> FinishAsync(Stopwatch clock, bool asJson)
    {
        Fit fit;
        var logPath = Path.Combine(job.Folder.Work, FitFiles.Log);
        using (var log = new RunLog(logPath))
        {
            fit = await SampleAsync(log, [.. Enumerable.Range(1, options.Chains)], observer =>
                Methods.FitAsync(job.Plan.Method, job.Input.Cohort, engine, options, observer, cancellation)
            );
            log.Sampled(fit);
        }

        var (results, warnings) = (
            EventResults.Of(fit),
            new List<string>([.. job.Input.Warnings, .. fit.Warnings])
        );
        var report = job.EarlierReport();
        var renamed = job.Folder.Commit(folder =>
        {
            var reported = FitWriter.Write(folder, fit, results, report ?? new());
            warnings.AddRange(reported);
            using (var log = new RunLog(logPath))
            {
                log.Warn(reported);
                log.Note("Wrote the results.");
            }
            job.KeepIn(folder);
            RunFile.Write(
                folder,
                fit with
                {
                    Warnings = [.. fit.Warnings, .. reported],
                },
                job.Input,
                clock.Elapsed.TotalSeconds,
                report
            );
            cancellation.ThrowIfCancellationRequested();
        });
        warnings.AddRange(renamed);

        if (asJson)
            ResultJson.Write(fit, results, warnings, job.Folder.Name);
        else
            FitView.Write(Console.Out, fit, results, warnings, job.Folder.Name);
        return fit.Convergence.Failed ? ExitCode.NotConverged : ExitCode.Done;
    }

    private async Task<T> SampleAsync<T>(RunLog log, int[] chains, Func<ISamplingObserver, Task<T>> sample)
    {
        log.Started(job.Input, engine, options);
        var observer = new RunObserver([.. chains.Select(id => $"Chain {id}")], log.Note)
        {
            First = chains[0],
        };
        if (job.Note is not null)
            observer.Noted(job.Note);
        try
        {
            using (engine as IDisposable)
            {
                var run = Task.Run(() => sample(observer), cancellation);
                ProgressDisplay.ShowUntil(run, observer);
                return await run;
            }
        }
        catch (OperationCanceledException) when (job.HasProgress)
        {
            log.Note("Interrupted.");
            Messages.Note(
                $"The checkpoints are in {job.Folder.Name}; the same command with --resume goes on from them."
            );
            throw;
        }
    }
}
