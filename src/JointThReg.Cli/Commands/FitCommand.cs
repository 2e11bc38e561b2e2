using System.CommandLine;
using System.Diagnostics;
using JointThReg.Analysis;
using JointThReg.Cli.Options;
using JointThReg.Cli.Progress;
using JointThReg.Cli.Views;
using JointThReg.Output;
using JointThReg.Simulation.TwoStage;

namespace JointThReg.Cli.Commands;

internal sealed class FitCommand
{
    private readonly ModelOptions _model = new();
    private readonly EngineFlags _engine = new();
    private readonly SamplingFlags _sampling = new(new());
    private readonly Option<string> _method = new Option<string>("--method")
    {
        Description = "The joint model, or a two-stage method to compare it with.",
        DefaultValueFactory = _ => "joint",
    }.AcceptOnlyFromAmong(FitMethods.Names);
    private readonly Option<string> _out = new("--out")
    {
        Description = "The fit folder. Default: DATA's name plus -fit, in the current directory.",
        HelpName = "DIR",
    };
    private readonly Option<bool> _force = new("--force")
    {
        Description = "Replace an earlier fit in that folder; your own files there are kept.",
        Arity = ArgumentArity.Zero,
    };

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
        command.Add(self._out);
        command.Add(self._force);
        command.SetAction(self.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var options = _sampling.Read(parsed);
        var input = _model.Load(parsed);
        var method = FitMethods.Parse(parsed.GetValue(_method))!.Value;
        Methods.Require(method, input.Cohort.Spec, input.Cohort.HasEvent);
        var target = parsed.GetValue(_out) ?? _model.DataName(parsed) + "-fit";
        using var folder = new StagedFolder(target, parsed.GetValue(_force));
        // Beside the staged folder: on the disk that the user chose, and still there if a chain fails.
        var choice = input.Cohort.HasEvent
            ? await _engine.ReadAsync(parsed, cancellation)
            : _engine.WithoutEvent(parsed);
        var engine = choice.Create(folder.Root + "-cmdstan");

        Fit fit;
        EventResults results;
        using (engine as IDisposable)
        using (var log = new RunLog(Path.Combine(folder.Root, FitFiles.Log)))
        {
            // Said now as well as at the end, so that the user can stop a long run of the wrong model.
            foreach (var note in input.Notes)
                Messages.Note(note);
            foreach (var warning in input.Warnings)
                Messages.Warning(warning);
            log.Started(input, engine, options);
            Messages.Note($"Sampling with the {engine.Name} engine, seed {options.Seed}.");
            if (choice.Reason is not null)
                Messages.Note(choice.Reason);

            var observer = new RunObserver(
                [.. Enumerable.Range(1, options.Chains).Select(id => $"Chain {id}")],
                log.Note
            );
            var run = Task.Run(
                () => Methods.FitAsync(method, input.Cohort, engine, options, observer, cancellation),
                cancellation
            );
            ProgressDisplay.ShowUntil(run, observer);
            fit = await run;
            log.Sampled(fit);

            results = EventResults.Of(fit);
            if (fit.Cohort.HasEvent)
                log.Note("Computed the medians and curves.");
            FitWriter.Write(folder.Root, fit, results);
            RunFile.Write(folder.Root, fit, input, clock.Elapsed.TotalSeconds);
            log.Note("Wrote the results.");
        }
        cancellation.ThrowIfCancellationRequested();
        var renamed = folder.Commit();

        FitView.Write(Console.Out, fit, results, [.. input.Warnings, .. fit.Warnings, .. renamed], target);
        return fit.Convergence.Failed ? ExitCode.NotConverged : ExitCode.Done;
    }
}
