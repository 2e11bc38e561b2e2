using System.Diagnostics;
using JointThReg.Cli.Options;
using JointThReg.Numerics;
using JointThReg.Sampling;
using JointThReg.Sampling.CmdStan;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Storage.Study;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

internal sealed class CollectCommand
{
    private readonly Argument<string> _folder = new("DIR")
    {
        Description = "The folder that 'fit --chain' or 'study --shard' wrote into.",
    };
    private readonly Option<string> _cmdstan = EngineFlags.CmdStanOption();
    private readonly NumberOption<int> _threads = SamplingFlags.ThreadsOption();
    private readonly FormatOption _format = new();

    public static Command Create()
    {
        var self = new CollectCommand();
        var command = new ExampleCommand(
            "collect",
            "Merge the chains or shards that ran as separate jobs.",
            "jthr collect data-fit"
        )
        {
            self._folder,
            self._cmdstan,
            self._threads,
            self._format,
        };
        command.SetAction(self.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (clock, path) = (Stopwatch.StartNew(), parsed.GetRequiredValue(_folder));
        if (StudyFile.Read(path) is not null)
        {
            using var study = StudyFolder.Open(path);
            return StudyCommand.Finish(study, path, _format.IsJson(parsed));
        }
        using (var sizes = PowerFolder.Open(path))
            if (sizes is not null)
                return StudyCommand.Finish(sizes, path, _format.IsJson(parsed));
        if (ImputationsFile.Read(path) is not null)
        {
            using var stacked = new ImputationsFolder(path);
            return FitCommand.Pool(stacked, _format.IsJson(parsed));
        }
        if (!StagedFolder.IsUnfinished(path) && Manifest.Read(path) is null)
            throw UserFile.Refuse(
                path,
                "There is no fit or study here.",
                "Give the folder that the pieces wrote into; if it is that, none of them has started."
            );

        using var folder = new StagedFolder(path, remedy: WritableFolder.CopyRemedy);
        foreach (var renamed in folder.CompleteCommit() ?? [])
            Messages.Warning(renamed);
        if (FitJob.Open(folder) is not { } job)
        {
            var fit = FitFolder.Open(path);
            Messages.Note($"The fit in {path} is finished already.");
            SummaryCommand.Write(fit.ReadSummary(), parsed.GetValue(_format));
            return fit.Failed ? ExitCode.NotConverged : ExitCode.Done;
        }
        var options = job.Plan.Settings.ToOptions() with
        {
            Threads = parsed.GetValue(_threads) ?? Cores.Available,
            Checkpoints = job.Checkpoints,
            MergesPieces = job.Plan.Method == FitMethod.Joint,
        };
        var run = new FitRun(job, EngineOf(job, parsed.GetValue(_cmdstan)), options, LogFile.Open);
        return await FitCommand.FinishAsync(run, run.Paths, clock, _format.IsJson(parsed), cancellation);
    }

    private static ISamplingEngine EngineOf(FitJob job, string? cmdStan)
    {
        var (name, version) = (job.Plan.Settings["engine"], job.Plan.Settings["engine_version"]);
        var engine = new EngineChoice(name == "builtin" ? null : CmdStanLocator.Find(cmdStan).Install).Create(
            FitJob.NewCmdStanFolder(job.Folder)
        );
        return job.Plan.IsFor(engine) ? engine : new AbsentEngine(name, version);
    }
}
