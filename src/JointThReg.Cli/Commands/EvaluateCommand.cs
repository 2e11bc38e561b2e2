using JointThReg.Analysis;
using JointThReg.Analysis.Evaluation;
using JointThReg.Analysis.Prediction;
using JointThReg.Cli.Options;
using JointThReg.Cli.Progress;
using JointThReg.Cli.Views;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Report;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Storage.Tables;
using JointThReg.Workflows;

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
    private readonly Option<string> _fit = Flag.Text(
        "--fit",
        "FIT",
        "Judge this stored fit on DATA, an external cohort, in place of cross-validation."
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
            "Cross-validated AUC, Brier score and calibration, beside a Cox model and one of the covariates alone.",
            "jthr evaluate examples/pbc/data.csv --landmark 1095 --horizon 1826,2922",
            "jthr evaluate swan.csv --landmark 47 --horizon 52 --folds 10 --out evaluation",
            "jthr evaluate other-cohort.csv --fit swan-fit --landmark 47 --horizon 52"
        );
        self._times.AddTo(command);
        command.AddAll(self._folds, self._fit, self._format, self._out, self._force, self._effort);
        self._model.AddTo(command);
        self._engine.AddTo(command);
        self._sampling.AddTo(command);
        command.SetAction(self.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (options, stored) = (_sampling.Read(parsed), OpenFit(parsed));
        var input = stored is null ? _model.Load(parsed) : _model.LoadExternal(parsed, stored.Cohort);
        var (landmark, horizons) = _times.Read(parsed, input.Cohort.Spec.Data.Origin);
        var plan = new Landmarking(input.Cohort, landmark!.Value, horizons!);
        var folds = stored is null
            ? new Folds(input.Cohort, parsed.GetValue(_folds) ?? UsualFolds, options.Seed)
            : new Folds(input.Cohort, stored.Cohort);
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
                    async training =>
                    {
                        if (stored is not null && models.Count == 0)
                            return new(
                                stored.Read(Predictor.PopulationDraws),
                                stored.Warnings,
                                !stored.Converged
                            );
                        Messages.Note(
                            $"Fitting the {model} model "
                                + (
                                    stored is null
                                        ? $"without fold {++fold} of {folds.Count}."
                                        : "to the fit's own cohort."
                                )
                        );
                        return TrainedModel.Of(await FitAsync(training, engine, options, cancellation));
                    },
                    sampling,
                    cancellation
                )
            );
        }
        models.Add(LandmarkCox.Run(plan, folds));
        HorizonScores[] scores =
        [
            .. plan.Targets.Select(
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
            table => EvaluationView.Write(table, plan, folds, models, scores),
            tables.Measures,
            tables.ToJson,
            warnings
        );
        if (parsed.GetValue(_format) == "csv")
            Messages.Note(EvaluationView.Counts(plan));
        return models.Exists(model => model.Failed) ? ExitCode.NotConverged : ExitCode.Done;
    }

    private JointFit? OpenFit(ParseResult parsed)
    {
        if (parsed.GetValue(_fit) is not { } path)
            return null;
        if (_folds.IsGiven(parsed))
            throw new InputException(
                "--folds has no use with --fit, which is judged on all of DATA.",
                "Leave one of them out."
            );
        var fit = new JointFit(path, "jthr evaluate");
        fit.Cohort.RequireEvent("jthr evaluate");
        return fit;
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
