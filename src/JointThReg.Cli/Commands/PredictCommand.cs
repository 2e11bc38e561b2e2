using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Prediction;
using JointThReg.Cli.Options;
using JointThReg.Cli.Views;
using JointThReg.Data;
using JointThReg.Report;
using JointThReg.Specification;
using JointThReg.Storage.Tables;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

internal sealed class PredictCommand
{
    /// <summary>The flags that describe a file. The rest of [data] is the model's, or the outcome's.</summary>
    private static readonly string[] _fileFlags =
    [
        "--id",
        "--time",
        "--date-order",
        "--decimal",
        "--sheet",
        "--subjects-sheet",
        "--missing",
        "--where",
        "--subjects-where",
    ];

    private readonly Argument<string> _fit = new("FIT")
    {
        Description = "A fit folder, which is left as it is.",
    };
    private readonly DataArgument _data = new(
        "The subjects' visits, with the fit's columns and units, in its layout or one row per visit; no outcome is needed."
    );
    private readonly Option<string> _subjects = Flag.Text(
        "--subjects",
        "FILE",
        "A file with one row per subject: id and covariates."
    );
    private readonly DataFlags _dataFlags = new();
    private readonly KeyFlags<LayoutSpec> _layout = new(new());
    private readonly KeyFlags<SampleSpec> _sample = new(new());
    private readonly LandmarkFlags _times = new(toJudge: false);
    private readonly PathOption _path = new(
        "Without a time, from the landmark. Default: each keeps its value at the landmark."
    );
    private readonly MonteCarloFlags _sampling = new();
    private readonly TableFormatOption _format = new("csv");
    private readonly Option<string> _out = Flag.Text(
        "--out",
        "FILE",
        "Write here in place of standard output."
    );
    private readonly Option<string> _plots = Flag.Text(
        "--plots",
        "DIR",
        "Write a figure for each subject, and index.csv, into this folder."
    );
    private readonly Option<bool> _force = Flag.Switch("--force", "Replace those files if they exist.");

    public static Command Create()
    {
        var self = new PredictCommand();
        var command = new ExampleCommand(
            "predict",
            "Predict the event for new subjects, from their visits so far.",
            "jthr predict swan-fit new.csv --landmark 47 --horizon 50,52,55 --out predictions.csv",
            "jthr predict swan-fit new.csv --landmark last --horizon 55 --format table --plots plots"
        )
        {
            self._fit,
            self._data,
        };
        self._times.AddTo(command);
        command.AddAll(self._path, self._out, self._format, self._plots, self._force, self._subjects);
        command.AddAll(
            self._dataFlags.All.Concat(self._sample.All).Where(flag => _fileFlags.Contains(flag.Name))
        );
        command.AddAll(self._layout.All);
        self._sampling.AddTo(command);
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => self.Run(parsed, cancellation), cancellation)
        );
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var fit = new JointFit(parsed.GetRequiredValue(_fit), "jthr predict");
        fit.Cohort.RequireEvent("jthr predict");
        var (spec, sampling, force) = (fit.Cohort.Spec, _sampling.Read(parsed), parsed.GetValue(_force));
        var (landmark, horizons) = _times.Read(parsed, spec.Data.Origin);
        var file = OutFile.Of(parsed, _out, force);
        file?.Spare([.. _data.Paths(parsed), ModelOptions.Place(parsed.GetValue(_subjects))]);
        var (known, warnings) = ReadSubjects(parsed, fit.Cohort, landmark);
        var plots = parsed.GetValue(_plots) is { } folder
            ? new PredictionPlots(folder, force, known.Length)
            : null;

        var model = fit.Read(Predictor.PopulationDraws * sampling.Effort);
        var (predictor, grid) = (new Predictor(model, sampling), TimeGrid.Of(fit.Cohort));
        var predictions = sampling.Map(
            known,
            one => predictor.Predict(one, horizons ?? Curve(one)),
            cancellation
        );
        if (plots is not null)
        {
            var curves = sampling.Map(
                predictions,
                one => predictor.Predict(one.Known, PredictionPlots.Times(one.Landmark, PlotEnd(one))),
                cancellation
            );
            plots.Write(model, sampling, curves, cancellation);
            Messages.Note($"Wrote {Spelling.Count(curves.Length, "figure")} in {parsed.GetValue(_plots)}");
        }

        warnings.AddRange([
            .. PredictionWarnings.Of(model, predictions, asked: horizons is not null),
            .. fit.Warnings,
        ]);
        if (file is null)
            Write(Console.Out);
        else
            file.Write(Write, cancellation);

        double[] Curve(Subject one) =>
            UserClock.At(spec.Data.Origin, one.Time) is var start && start < grid[^1]
                ? [start, .. grid.Where(time => time > start)]
                : [start];

        // To the last horizon; without one ahead, to as far again from the origin.
        double PlotEnd(SubjectPrediction one) =>
            one.Survival[^1].Horizon > one.Landmark
                ? one.Survival[^1].Horizon
                : one.Landmark + Math.Max(one.Known.Time, grid[1] - grid[0]);

        void Write(TextWriter output)
        {
            var rows = PredictionTable.Of(predictions);
            _format.Write(
                parsed,
                output,
                table => PredictionView.Write(table, predictions),
                rows,
                () => new() { ["predictions"] = rows.ToJson() },
                warnings
            );
        }
    }

    private (Subject[] Known, List<string> Warnings) ReadSubjects(
        ParseResult parsed,
        Cohort fit,
        double? landmark
    )
    {
        var notes = new List<string>();
        using var files = ModelOptions.Files(
            _data.Paths(parsed),
            ModelOptions.Place(parsed.GetValue(_subjects))
        );
        var input = NewSubjects.Read(
            fit,
            files,
            _dataFlags.Override(NewSubjects.Settings(fit.Spec), parsed, notes),
            landmark - fit.Spec.Data.Origin ?? double.PositiveInfinity,
            spec =>
                spec with
                {
                    Layout = _layout.Override(spec.Layout, parsed, notes),
                    Sample = _sample.Override(spec.Sample, parsed, notes),
                },
            ModelOptions.CommandLine(parsed)
        );
        var subjects = input.Cohort.Subjects;
        Subject[] known =
        [
            .. subjects.Select(subject =>
                Predictor.KnownAt(
                    subject,
                    landmark - fit.Spec.Data.Origin
                        ?? subject.Visits.Select(visit => visit.Time).Append(0).Max(),
                    fit.Spec.Sample.Lag
                )
            ),
        ];
        if (fit.TimeVarying.Count > 0 || parsed.GetValue(_path) is [_, ..])
        {
            known = Array.ConvertAll(known, one =>
                one with
                {
                    Path = _path.Read(parsed, fit, one.Time).After(one.Path),
                }
            );
            notes.Add(EventNotes.Future(fit, _path.Read(parsed, fit, known[0].Time)));
        }
        var used = known.Sum(subject => subject.Visits.Length);
        var rules = input.Cohort.SampleSteps.SkipLast(1).ToLookup(step => step.SubjectsRemoved > 0);
        notes.AddRange([.. input.Notes, .. rules[false].Select(step => $"{step}.")]);
        notes.Add(
            $"Predicting for {Spelling.Count(known.Length, "subject")}, each taken as event-free at the landmark, from {Spelling.Count(used, "visit")}; "
                + $"{Spelling.Count(input.Cohort.SampleSteps[^1].VisitsRemoved + subjects.Sum(subject => subject.Visits.Length) - used, "later visit")} ignored"
                + (fit.Spec.Sample.Lag is { } lag ? $", as the fit has a lag of {lag}." : ".")
        );
        notes.ForEach(Messages.Note);
        return (
            known,
            [
                .. PredictionWarnings.OfPastEvents(subjects, known),
                .. new[] { EventNotes.Rivals(fit) }.OfType<string>(),
                .. input.Warnings,
                .. rules[true].Select(step => $"{step}, as in the fit. They have no prediction."),
            ]
        );
    }
}
