using JointThReg.Cli.Options;
using JointThReg.Cli.Progress;
using JointThReg.Cli.Views;
using JointThReg.Fitting.TwoStage;
using JointThReg.Simulation;
using JointThReg.Simulation.Study;
using JointThReg.Specification;
using JointThReg.Storage.Study;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

internal sealed class StudyCommand
{
    private const int DefaultReplicates = 200;
    private const int DefaultShards = 50;
    private const double DefaultPower = 0.8;

    private readonly DesignFlags _design = new();
    private readonly EngineFlags _engine = new(usual: "builtin");
    private readonly SamplingFlags _sampling = new(StudyPlan.DefaultSampling);
    private readonly NumberOption<int> _replicates = new(
        "--replicates",
        $"Synthetic cohorts to fit. Default: {DefaultReplicates}.",
        new Whole(1, StudyPlan.MaxReplicates)
    );
    private readonly NumberOption<double> _power = new(
        "--power",
        $"Find the size that gives this power. Default, with several sizes: {DefaultPower}.",
        "a number from 0.5 to below 1, such as 0.9",
        power => power is >= 0.5 and < 1
    );
    private readonly Option<string> _methods = Flag.Text(
        "--methods",
        "LIST",
        $"Any of {string.Join(", ", FitMethods.Names)}, with commas between. Default: joint."
    );
    private readonly Option<string> _priors = new Option<string>("--priors")
    {
        Description = "The set of priors.",
        DefaultValueFactory = _ => "default",
    }.AcceptOnlyFromAmong("default", "paper");
    private readonly Option<string> _shard = Flag.Text(
        "--shard",
        "I/N",
        "Run only every N-th replicate, from the I-th; 'jthr collect' then merges the shards."
    );
    private readonly Option<string> _out = new("--out")
    {
        Description = "The study folder. The same command again goes on where the study stopped.",
        HelpName = "DIR",
        Required = true,
    };
    private readonly Option<bool> _resume = Flag.Switch(
        "--resume",
        "Go on with the study in that folder, as is also done without this flag."
    );
    private readonly Option<bool> _force = Flag.Switch(
        "--force",
        "Replace a study with other settings in that folder, once the new one is whole."
    );

    private readonly FormatOption _format = new();
    private readonly SlurmFlags _slurm = new();
    private readonly NumberOption<int> _shards = new(
        "--shards",
        $"With --slurm: the tasks of the array. Default: one for each replicate, up to {DefaultShards}.",
        new Whole(1, StudyPlan.MaxReplicates)
    );

    public static Command Create()
    {
        var self = new StudyCommand();
        var command = new ExampleCommand(
            "study",
            "Fit many synthetic cohorts, for coverage, bias, RMSE and power.",
            "jthr study --design paper-q2 --replicates 200 --methods joint,tsim,tsme --out q2",
            "jthr study --design pilot-fit --effect arm:risk_difference=-0.1 --at 5 --size 200,400,800 --out power"
        );
        self._design.AddTo(command);
        command.AddAll(
            self._power,
            self._replicates,
            self._methods,
            self._priors,
            self._out,
            self._resume,
            self._force,
            self._shard
        );
        self._engine.AddTo(command);
        self._sampling.AddTo(command);
        command.Add(self._format);
        self._slurm.AddTo(command);
        command.Add(self._shards);
        command.SetAction(self.RunAsync);
        return command;
    }

    /// <summary>Writes and prints the results of a study whose replicates have all ended.</summary>
    public static int Finish(StudyFolder folder, string path, bool asJson)
    {
        var unplanned = folder.Store.Unplanned();
        var results = folder.Finish();
        folder.Notes.ForEach(Messages.Warning);
        if (unplanned > 0)
            Messages.Warning(
                $"The folder has {unplanned} more fits from an earlier run, which --replicates and --methods now leave out."
            );
        if (asJson)
            Console.Out.Write(Json.Text(ResultJson.Of(folder.Store.Study, results, path)));
        else
            StudyView.Write(Console.Out, folder.Store.Study, results, path);
        return results.Any(method => method.WithDraws > 0)
            ? ExitCode.Done
            : throw new EngineException("No replicate could be fitted.");
    }

    /// <summary>Likewise, of a study of several sizes.</summary>
    public static int Finish(PowerFolder folder, string path, bool asJson)
    {
        var notes = new List<string>();
        var results = folder.Finish(notes);
        notes.ForEach(Messages.Warning);
        if (asJson)
            Console.Out.Write(Json.Text(ResultJson.Of(results, path)));
        else
            PowerView.Write(Console.Out, results, path);
        return ExitCode.Done;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var ((design, sizes), path) = (_design.Read(parsed), parsed.GetRequiredValue(_out));
        var (plan, power) = (ReadPlan(parsed, design, sizes[0]), ReadPower(parsed, design, sizes, path));
        var shard = Shard.Parse(parsed.GetValue(_shard));
        var viaSlurm = _slurm.IsAsked(parsed, _shard, _shards);
        var engine = await _engine.ReadAsync(parsed, plan.Design.Spec.Priors.Set, cancellation);
        engine.Announce();
        using var several = power is null ? null : PowerFolder.Begin(path, power, Begin);
        using var single = power is null ? Begin(path, plan.Size) : null;
        var folders = several?.Studies ?? [single!];
        foreach (var folder in folders)
        {
            folder.Notes.ForEach(Messages.Warning);
            folder.Notes.Clear();
        }

        if (viaSlurm)
        {
            var tasks = Math.Min(plan.Replicates, parsed.GetValue(_shards) ?? DefaultShards);
            var script = _slurm.Write(
                parsed,
                path,
                tasks,
                (_shard, $"/{tasks}"),
                engine,
                parsed.GetValue(_sampling.Threads),
                [_shards, _resume, _force, .. _engine.All]
            );
            if (!_slurm.IsDryRun(parsed))
                await engine.CompileAsync(plan.Design.Spec.Priors.Set, cancellation);
            folders.ForEach(folder => folder.Dispose());
            return await _slurm.SubmitAsync(parsed, script, cancellation);
        }

        foreach (var (size, folder) in sizes.Zip(folders))
        {
            if (several is not null)
                Messages.Note($"Cohorts of {size} subjects.");
            await new RunObserver(["Fits"]).ShowAsync(observer =>
                StudyRun.RunAsync(
                    plan with
                    {
                        Size = size,
                    },
                    folder.Store,
                    shard,
                    engine.Create,
                    observer,
                    cancellation
                )
            );
        }
        if (shard is null)
            return several is null
                ? Finish(single!, path, _format.IsJson(parsed))
                : Finish(several, path, _format.IsJson(parsed));
        Messages.Note($"This shard is done. When all are: jthr collect {ColumnArgument.ForShell(path)}");
        return ExitCode.Done;

        StudyFolder Begin(string own, int size) =>
            StudyFolder.Begin(
                own,
                StudyFile.Of(plan with { Size = size }, engine.Name),
                plan.Design.Text,
                parsed.GetValue(_force),
                shard?.Name,
                _slurm.IsDryRun(parsed)
            );
    }

    /// <summary>Null for a study of one size, whose files lie in the folder itself.</summary>
    private PowerFile? ReadPower(ParseResult parsed, Design design, int[] sizes, string path)
    {
        var held = PowerFile.Read(path);
        if (sizes.Length == 1 && !_power.IsGiven(parsed) && held is null)
            return null;
        return design.Truth.Shape.Terms.Any(term => term.Parts != 0)
            ? new(sizes, parsed.GetValue(_power) ?? DefaultPower)
            : throw UserFile.Refuse(
                design.Name,
                "This design has no term whose effect could be found.",
                "Give one --size, and no --power."
            );
    }

    private StudyPlan ReadPlan(ParseResult parsed, Design stated, int size)
    {
        var design = stated.WithTrueSpec();
        FitMethod[] methods =
        [
            .. (parsed.GetValue(_methods) ?? "joint").Split(',').Select(ReadMethod).Distinct().Order(),
        ];
        foreach (var method in methods)
            TwoStageFit.Require(method, design.Spec, modelsEvent: true);
        var priors = new PriorSpec(Enum.Parse<PriorSet>(parsed.GetRequiredValue(_priors), ignoreCase: true));
        return new(
            design with
            {
                Spec = design.Spec with { Priors = priors },
            },
            size,
            parsed.GetValue(_replicates) ?? DefaultReplicates,
            methods,
            _sampling.Read(parsed)
        );
    }

    private static FitMethod ReadMethod(string name) =>
        FitMethods.Parse(name.Trim())
        ?? throw new InputException(
            $"--methods has '{name}', which is not a method.",
            Spelling.Suggest(name, FitMethods.Names)
        );
}
