using System.Diagnostics;
using JointThReg.Cli.Options;
using JointThReg.Cli.Views;
using JointThReg.Data;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

// Stacked imputations: a fit of each copy, and then their pooling.
internal sealed partial class FitCommand
{
    /// <summary>Writes the pooled tables and prints them.</summary>
    public static int Pool(ImputationsFolder folder, bool asJson)
    {
        var pooled = new PooledResults(folder.Name);
        pooled.Write(folder);
        List<string> warnings = [.. pooled.Warnings, .. folder.Notes];
        if (asJson)
            Console.Out.Write(Json.Text(ResultJson.Of(pooled, warnings)));
        else
            PooledView.Write(Console.Out, pooled, warnings);
        return pooled.Fit.Convergence.Failed ? ExitCode.NotConverged : ExitCode.Done;
    }

    /// <param name="input">All of the copies, or one of those that the folder is set up for.</param>
    private async Task<int> RunCopiesAsync(
        ParseResult parsed,
        LoadedCohort input,
        string target,
        SamplingOptions options,
        bool viaSlurm,
        CancellationToken cancellation
    )
    {
        var (layout, copies) = (input.Cohort.Spec.Layout, input.Copies);
        var only = copies.Count == 0 ? layout.Copy : null;
        if (parsed.GetValue(_chain) is not null || (viaSlurm && only is not null))
            throw new InputException(
                "The pieces of stacked imputations are their copies, and a copy is not divided further.",
                "Give --slurm alone for a job for each copy, or --slurm --dry-run and then each --copy."
            );
        using var folder = new ImputationsFolder(target, only);
        var choice = await ChooseEngineAsync(parsed, input, folder.FolderOf(only ?? 1), cancellation);
        if (only is { } piece)
            folder.Join(piece, Plan(input));
        else
            folder.Begin(
                layout.Imputation!,
                copies.Select(Plan),
                parsed.GetValue(_resume),
                parsed.GetValue(_force),
                _slurm.IsDryRun(parsed)
            );
        Announce(input, choice, options);

        // Every copy's folder is set up now, so that no later --resume goes on from a fit that --force replaces.
        foreach (var (i, copy) in copies.Index().Where(_ => parsed.GetValue(_force)))
            using (var own = new StagedFolder(folder.FolderOf(i + 1)))
                (
                    Begin(parsed, own, copy, choice, options, isPiece: false, cancellation).Engine
                    as IDisposable
                )?.Dispose();
        if (viaSlurm)
        {
            var flag = parsed.CommandResult.Command.Options.Single(option => option.Name == "--copy");
            var script = await WriteJobsAsync(
                parsed,
                target,
                copies.Count,
                flag,
                choice,
                input,
                cancellation
            );
            folder.Dispose();
            return await _slurm.SubmitAsync(parsed, script, cancellation);
        }
        foreach (var copy in only is null ? copies : [input])
            await FitAsync(copy, copy.Cohort.Spec.Layout.Copy!.Value);
        if (only is null)
            return Pool(folder, _format.IsJson(parsed));
        Messages.Note(
            $"Imputation {only} is done. When all are: jthr collect {ColumnArgument.ForShell(target)}"
        );
        return ExitCode.Done;

        FitPlan Plan(LoadedCohort copy)
        {
            var engine = choice.Create(Path.Combine(folder.Name, $"unused-{Guid.NewGuid():N}"));
            using (engine as IDisposable)
                return FitPlan.Of(copy, Method(parsed), options, engine);
        }

        async Task FitAsync(LoadedCohort copy, int number)
        {
            var clock = Stopwatch.StartNew();
            Messages.Note($"Imputation {number}{(only is null ? $" of {copies.Count}" : "")}:");
            using var own = new StagedFolder(folder.FolderOf(number));
            var run = Begin(parsed, own, copy, choice, options, isPiece: true, cancellation);
            try
            {
                run.Write(await SampleAsync(run, cancellation), clock, cancellation);
            }
            catch (Exception cause)
            {
                run.Job.GiveUpIfIdle(cause);
                throw;
            }
        }
    }
}
