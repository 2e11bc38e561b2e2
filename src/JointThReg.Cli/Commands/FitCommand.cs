using System.Diagnostics;
using JointThReg.Cli.Options;
using JointThReg.Cli.Progress;
using JointThReg.Cli.Views;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Fitting.TwoStage;
using JointThReg.Report;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

internal sealed partial class FitCommand
{
    private readonly ModelOptions _model = new();
    private readonly EngineFlags _engine = new();
    private readonly SamplingFlags _sampling = new(new());
    private readonly Option<string> _method = new Option<string>("--method")
    {
        Description = "The joint model, or a two-stage method to compare it with.",
        DefaultValueFactory = _ => "joint",
    }.AcceptOnlyFromAmong(FitMethods.Names);
    private readonly Option<string> _out = Flag.Text(
        "--out",
        "DIR",
        "The fit folder. Default: DATA's name plus -fit, in the current directory."
    );
    private readonly Option<bool> _force = Flag.Switch(
        "--force",
        "Replace an earlier fit in that folder; your own files there are kept."
    );

    private readonly Option<bool> _resume = Flag.Switch(
        "--resume",
        "Go on from the folder's checkpoints, if it has any; with a higher target, extend a finished fit."
    );
    private readonly NumberOption<double> _interval = new(
        "--checkpoint-every",
        $"Seconds between a chain's checkpoints. Default: {Checkpoints.DefaultInterval.TotalSeconds}.",
        "a number of seconds from 0 to 1e6",
        seconds => seconds is >= 0 and <= 1e6
    );
    private readonly NumberOption<int> _chain = new(
        "--chain",
        "Run only this one of the chains; 'jthr collect' then merges them.",
        "a chain's number, from 1",
        chain => chain >= 1
    );
    private readonly Option<bool> _noAssumptionChecks = Flag.Switch(
        "--no-assumption-checks",
        "Do not check the assumptions behind the findings; none is then called doubtful."
    );
    private readonly FormatOption _format = new();
    private readonly SlurmFlags _slurm = new();

    public static Command Create()
    {
        var self = new FitCommand();
        var command = new ExampleCommand(
            "fit",
            "Fit the joint model and write the fit folder.",
            "jthr fit examples/pbc/data.csv",
            "jthr fit swan.csv --time age --event-time fmp_age --event fmp --origin 42 --covariate bmi \\",
            "    --marker fsh:transform=log,degree=3 --marker amh:transform=log,degree=2,lod=1.85",
            "jthr fit data.csv --target-ess 2000 --seed 7 --out final"
        );
        self._model.AddTo(command);
        command.Add(self._method);
        self._engine.AddTo(command);
        self._sampling.AddTo(command);
        command.AddAll(
            self._out,
            self._force,
            self._resume,
            self._interval,
            self._chain,
            self._noAssumptionChecks,
            self._format
        );
        self._slurm.AddTo(command);
        command.SetAction(self.RunAsync);
        return command;
    }

    /// <summary>Samples what is left, writes the results and prints them.</summary>
    public static async Task<int> FinishAsync(
        FitRun run,
        FitPaths paths,
        Stopwatch clock,
        bool asJson,
        CancellationToken cancellation
    )
    {
        var fit = await SampleAsync(run, cancellation);
        var (results, findings, warnings) = run.Write(fit, clock, cancellation);
        var headline = new Headline(fit, findings, paths);
        if (asJson)
            Console.Out.Write(Json.Text(ResultJson.Of(fit, results, headline, warnings)));
        else
            FitView.Write(Console.Out, fit, results, headline, warnings);
        return fit.Convergence.Failed ? ExitCode.NotConverged : ExitCode.Done;
    }

    private static Task<Fit> SampleAsync(FitRun run, CancellationToken cancellation) =>
        RunObserver
            .OfChains(1, run.Options.Chains)
            .ShowAsync(observer => run.SampleAsync(observer, cancellation));

    /// <summary>Said now as well as at the end, so that the user can stop a long run of the wrong model.</summary>
    private static void Announce(LoadedCohort input, EngineChoice choice, SamplingOptions options)
    {
        foreach (var note in input.Notes)
            Messages.Note(note);
        foreach (var warning in input.Warnings)
            Messages.Warning(warning);
        Messages.Note($"Sampling with the {choice.Name} engine, seed {options.Seed}.");
        choice.Announce();
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var (options, piece) = (_sampling.Read(parsed), parsed.GetValue(_chain));
        var viaSlurm = _slurm.IsAsked(parsed, _chain);
        var input = _model.Load(parsed, takesCopies: true);
        TwoStageFit.Require(Method(parsed), input.Cohort.Spec, input.Cohort.ModelsEvent);
        var target = parsed.GetValue(_out) ?? _model.DataName(parsed) + "-fit";
        if (
            input.Copies.Count > 0
            || (input.Cohort.Spec.Layout.Copy is not null && ImputationsFile.Read(target) is not null)
        )
            return await RunCopiesAsync(parsed, input, target, options, viaSlurm, cancellation);

        RequirePieces(piece, options.Chains, Method(parsed), viaSlurm);
        using var folder = new StagedFolder(target, piece is null ? null : $"chain-{piece}");
        var choice = await ChooseEngineAsync(parsed, input, target, cancellation);
        var run = Begin(parsed, folder, input, choice, options, piece is not null, cancellation);
        Announce(input, choice, options);

        if (viaSlurm)
        {
            var script = await WriteJobsAsync(
                parsed,
                target,
                options.Chains,
                _chain,
                choice,
                input,
                cancellation
            );
            folder.Dispose();
            return await _slurm.SubmitAsync(parsed, script, cancellation);
        }
        if (piece is { } chain)
        {
            await RunObserver
                .OfChains(chain, 1)
                .ShowAsync(observer => run.SampleChainAsync(chain, observer, cancellation));
            Messages.Note(
                $"Chain {chain} of {options.Chains} is done. When all are: jthr collect {ColumnArgument.ForShell(target)}"
            );
            return ExitCode.Done;
        }
        try
        {
            var paths = new FitPaths(
                parsed.GetRequiredValue<string[]>("DATA"),
                parsed.GetValue<string>("--subjects"),
                folder.Name
            );
            return await FinishAsync(run, paths, clock, _format.IsJson(parsed), cancellation);
        }
        catch (Exception cause)
        {
            run.Job.GiveUpIfIdle(cause);
            throw;
        }
    }

    private FitMethod Method(ParseResult parsed) => FitMethods.Parse(parsed.GetValue(_method))!.Value;

    /// <param name="earlier">The folder of the fit whose engine --resume keeps to.</param>
    private async Task<EngineChoice> ChooseEngineAsync(
        ParseResult parsed,
        LoadedCohort input,
        string earlier,
        CancellationToken cancellation
    ) =>
        input.Cohort.ModelsEvent
            ? await _engine.ReadAsync(
                parsed,
                input.Cohort.Spec.Priors.Set,
                cancellation,
                parsed.GetValue(_resume) && !parsed.GetValue(_force) ? FitJob.EngineOf(earlier) : null
            )
            : _engine.WithoutEvent(parsed);

    /// <param name="isPiece">It joins the work that the folder is set up for, and gives none up.</param>
    private FitRun Begin(
        ParseResult parsed,
        StagedFolder folder,
        LoadedCohort input,
        EngineChoice choice,
        SamplingOptions options,
        bool isPiece,
        CancellationToken cancellation
    )
    {
        var engine = choice.Create(FitJob.NewCmdStanFolder(folder));
        var plan = FitPlan.Of(input, Method(parsed), options, engine) with
        {
            NoAssumptionChecks = parsed.GetValue(_noAssumptionChecks),
        };
        var job = WritableFolder.Try(folder.Name, () =>
            FitJob.Begin(
                folder,
                plan,
                input,
                parsed.GetValue(_resume),
                parsed.GetValue(_force),
                isPiece,
                _slurm.IsDryRun(parsed),
                cancellation
            )
        );
        var interval = parsed.GetValue(_interval) is { } seconds
            ? TimeSpan.FromSeconds(seconds)
            : Checkpoints.DefaultInterval;
        var checkpoints = job.Checkpoints with { Interval = interval };
        return new(job, engine, options with { Checkpoints = checkpoints }, LogFile.Open);
    }

    /// <returns>The script that submits them.</returns>
    private async Task<string> WriteJobsAsync(
        ParseResult parsed,
        string target,
        int tasks,
        Option piece,
        EngineChoice choice,
        LoadedCohort input,
        CancellationToken cancellation
    )
    {
        var script = _slurm.Write(
            parsed,
            target,
            tasks,
            (piece, ""),
            choice,
            parsed.GetValue(_sampling.Threads),
            [_resume, _force, .. _engine.All]
        );
        if (!_slurm.IsDryRun(parsed))
            await choice.CompileAsync(input.Cohort.Spec.Priors.Set, cancellation);
        return script;
    }

    private static void RequirePieces(int? piece, int chains, FitMethod method, bool viaSlurm)
    {
        if (piece > chains)
            throw new InputException(
                $"--chain is {piece}, and there are {chains} chains.",
                "Give every piece the same --chains."
            );
        if (method != FitMethod.Joint && (viaSlurm || piece is not null))
            throw new InputException(
                $"The method {method.Name()} cannot run a chain at a time: its second stage needs all of its first.",
                "Run it as one job."
            );
    }
}
