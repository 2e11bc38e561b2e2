using JointThReg.Analysis.Sensitivity;
using JointThReg.Cli.Options;
using JointThReg.Cli.Progress;
using JointThReg.Cli.Views;
using JointThReg.Simulation.Study;
using JointThReg.Storage;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

internal sealed class SensitivityCommand
{
    private readonly Argument<string> _fit = new("FIT") { Description = "A fit folder." };
    private readonly Option<string> _analyses = Flag.Text(
        "--analyses",
        "LIST",
        $"Any of {string.Join(", ", SensitivityOptions.Choices)}, with commas between. Default: all."
    );
    private readonly NumberOption<double> _lag = new(
        "--lag",
        "The lag analysis uses only visits at least this long before the event or censoring. Default: twice the median gap between visits.",
        "a time that is 0 or more",
        lag => lag >= 0
    );
    private readonly Option<string> _out = Flag.Text(
        "--out",
        "DIR",
        $"The folder for the results. Default: FIT/{FitFiles.Sensitivity}."
    );
    private readonly Option<bool> _resume = Flag.Switch(
        "--resume",
        "Keep the analyses that have ended, as is also done without this flag."
    );
    private readonly Option<bool> _force = Flag.Switch(
        "--force",
        "Replace results that had other options, once the new ones are whole."
    );
    private readonly Option<string> _shard = Flag.Text(
        "--shard",
        "I/N",
        "Run only every N-th analysis, from the I-th; the command without this flag then merges the shards."
    );
    private readonly EngineFlags _engine = new(usual: "builtin");
    private readonly SamplingFlags _sampling = new(StudyPlan.DefaultSampling);
    private readonly FormatOption _format = new();
    private readonly SlurmFlags _slurm = new(collectsItself: true);

    public static Command Create()
    {
        var self = new SensitivityCommand();
        var command = new ExampleCommand(
            "sensitivity",
            "Refit under other assumptions, and say which findings hold.",
            "jthr sensitivity data-fit",
            "jthr sensitivity data-fit --analyses robust,lag --lag 2 --out lag-2"
        )
        {
            self._fit,
        };
        command.AddAll(self._analyses, self._lag, self._out, self._resume, self._force, self._shard);
        self._engine.AddTo(command);
        self._sampling.AddTo(command);
        command.Add(self._format);
        self._slurm.AddTo(command);
        command.SetAction(self.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = SensitivityOptions.Of(parsed.GetValue(_analyses), parsed.GetValue(_lag));
        var (sampling, shard) = (_sampling.Read(parsed), Shard.Parse(parsed.GetValue(_shard)));
        var viaSlurm = _slurm.IsAsked(parsed, _shard);
        var fit = FitFolder.Open(parsed.GetRequiredValue(_fit));
        var plan = new SensitivityPlan(fit.ReadFit(), sampling, options);
        var priors = plan.Fit.Cohort.Spec.Priors.Set;
        var engine = await _engine.ReadAsync(parsed, priors, cancellation);
        var path = parsed.GetValue(_out) ?? Path.Combine(fit.Folder, FitFiles.Sensitivity);
        using var folder = new SensitivityFolder(
            path,
            fit,
            plan,
            engine.Name,
            parsed.GetValue(_force),
            shard
        );
        if (fit.Notice is not null)
            Messages.Warning(fit.Notice);
        if (plan.Fit.Convergence.Failed)
            Messages.Warning(
                "The fit itself did not converge, so no finding can hold. Extend it first, with 'jthr fit --resume'."
            );
        engine.Announce();

        if (viaSlurm)
        {
            var script = _slurm.Write(
                parsed,
                path,
                plan.Refits.Count,
                (_shard, $"/{plan.Refits.Count}"),
                engine,
                parsed.GetValue(_sampling.Threads),
                [_resume, .. _engine.All]
            );
            if (!_slurm.IsDryRun(parsed))
                await engine.CompileAsync(priors, cancellation);
            folder.Dispose();
            return await _slurm.SubmitAsync(parsed, script, cancellation);
        }

        await new RunObserver(["Analyses"]).ShowAsync(observer =>
            folder.RunAsync(shard, engine.Create, observer, cancellation)
        );
        if (shard is null)
            return Finish(folder, _format.IsJson(parsed));
        Messages.Note("This shard is done. When all are, run the command without --shard.");
        return ExitCode.Done;
    }

    private static int Finish(SensitivityFolder folder, bool asJson)
    {
        var renamed = new List<string>();
        var result = folder.Finish(renamed);
        renamed.ForEach(Messages.Warning);
        if (asJson)
            Console.Out.Write(Json.Text(SensitivityView.AsJson(result, folder.Name)));
        else
            SensitivityView.Write(Console.Out, result, folder.Name);
        return result.Converged ? ExitCode.Done : ExitCode.NotConverged;
    }
}
