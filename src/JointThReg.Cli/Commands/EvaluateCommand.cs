using JointThReg.Analysis;
using JointThReg.Analysis.Evaluation;
using JointThReg.Cli.Options;
using JointThReg.Cli.Progress;
using JointThReg.Cli.Views;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Report;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Storage.Tables;

namespace JointThReg.Cli.Commands;

internal sealed class EvaluateCommand
{
    private const int UsualFolds = 5;

    private readonly ModelOptions _model = new();
    private readonly LandmarkFlags _times = new(toJudge: true);
    private readonly EngineFlags _engine = new("builtin");
    private readonly SamplingFlags _sampling = new(new());
    private readonly NumberOption<int> _folds = new(
        "--folds",
        $"Folds of subjects. Default: {UsualFolds}.",
        "a whole number, 2 or more",
        folds => folds >= 2
    );
    private readonly NumberOption<int> _effort = MonteCarloFlags.EffortOption();
    private readonly TableFormatOption _format = new("table");
    private readonly Option<string> _out = Flag.Text(
        "--out",
        "DIR",
        "Write the measures, the calibration and each subject's prediction into this folder."
    );
    private readonly Option<bool> _force = Flag.Switch(
        "--force",
        "Replace an earlier evaluation's files there."
    );

    public static Command Create()
    {
        var self = new EvaluateCommand();
        var command = new ExampleCommand(
            "evaluate",
            "Cross-validated AUC, Brier score and calibration, beside a model of the covariates alone.",
            "jthr evaluate examples/pbc/data.csv --landmark 1095 --horizon 1826,2922",
            "jthr evaluate swan.csv --landmark 47 --horizon 52 --folds 10 --out evaluation"
        );
        self._times.AddTo(command);
        command.AddAll(self._folds, self._format, self._out, self._force, self._effort);
        self._model.AddTo(command);
        self._engine.AddTo(command);
        self._sampling.AddTo(command);
        command.SetAction(self.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (options, input) = (_sampling.Read(parsed), _model.Load(parsed));
        var (landmark, horizons) = _times.Read(parsed, input.Cohort.Spec.Data.Origin);
        var plan = new Landmarking(input.Cohort, landmark!.Value, horizons!);
        var folds = new Folds(input.Cohort, parsed.GetValue(_folds) ?? UsualFolds, options.Seed);
        var files = parsed.GetValue(_out) is { } target
            ? new FileSet(target, parsed.GetValue(_force), EvaluationTables.Files)
            : null;
        var engine = await _engine.ReadAsync(parsed, input.Cohort.Spec.Priors.Set, cancellation);
        foreach (var note in input.Notes)
            Messages.Note(note);
        engine.Announce();

        var (sampling, models) = (
            new MonteCarlo(options.Seed, parsed.GetValue(_effort) ?? 1, options.Threads),
            new List<CrossValidation>()
        );
        foreach (var model in CrossValidation.ModelsOf(input.Cohort))
        {
            var fold = 0;
            models.Add(
                await CrossValidation.RunAsync(
                    model,
                    plan,
                    folds,
                    training =>
                    {
                        Messages.Note($"Fitting the {model} model without fold {++fold} of {folds.Count}.");
                        return FitAsync(training, engine, options, cancellation);
                    },
                    sampling,
                    cancellation
                )
            );
        }
        HorizonScores[] scores =
        [
            .. plan.Horizons.Select(
                (_, h) => HorizonScores.Of(plan, folds, h, models, sampling, cancellation)
            ),
        ];
        var tables = new EvaluationTables(plan, folds, models, scores);
        files?.Write(
            folder => tables.Write(folder, CalibrationFigure.Of(plan, models, scores).ToSvg()),
            cancellation
        );

        string[] warnings =
        [
            .. input.Warnings,
            .. plan.Warnings(folds.Count),
            .. models.SelectMany(model => model.Warnings),
        ];
        _format.Write(
            parsed,
            Console.Out,
            table => EvaluationView.Write(table, plan, folds.Count, scores),
            tables.Measures,
            tables.ToJson,
            warnings
        );
        if (parsed.GetValue(_format) == "csv")
            Messages.Note(EvaluationView.Counts(plan));
        return models.Exists(model => model.Failed) ? ExitCode.NotConverged : ExitCode.Done;
    }

    private static async Task<Fit> FitAsync(
        Cohort cohort,
        EngineChoice choice,
        SamplingOptions options,
        CancellationToken cancellation
    )
    {
        var engine = choice.Create(Path.Combine(Path.GetTempPath(), $"jthr-evaluate-{Guid.NewGuid():N}"));
        using (engine as IDisposable)
            return await RunObserver
                .OfChains(1, options.Chains)
                .ShowAsync(observer =>
                    new Fitter(engine, options, observer).RunAsync(cohort, FitMethod.Joint, cancellation)
                );
    }
}
