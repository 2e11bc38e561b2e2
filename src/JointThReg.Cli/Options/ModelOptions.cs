using System.CommandLine;
using JointThReg.Input;
using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>The argument and flags that name the data and the model, for every command that reads a cohort.</summary>
internal sealed partial class ModelOptions
{
    private readonly Argument<string> _data = new("DATA")
    {
        Description = "A CSV file with one row per visit, or one per subject if there are no markers.",
    };

    private readonly Option<string> _model = Text(
        "--model",
        "FILE",
        "The model file; flags override it. Default: DATA's name with .toml, if that exists."
    );
    private readonly Option<string> _subjects = Text(
        "--subjects",
        "FILE",
        "A CSV file with one row per subject: id, event time, event and covariates."
    );
    private readonly Option<string> _id = Text("--id", "COLUMN", "The subject's id. Default: id.");
    private readonly Option<string> _time = Text("--time", "COLUMN", "The time of the visit. Default: time.");
    private readonly Option<string> _eventTime = Text(
        "--event-time",
        "COLUMN",
        "The time of the event or of censoring, on the visits' clock. Default: event_time."
    );
    private readonly Option<string> _event = Text(
        "--event",
        "COLUMN",
        "Whether the event happened: 0/1, TRUE/FALSE or yes/no. Default: event."
    );
    private readonly Option<string> _eventValue = Text(
        "--event-value",
        "CODE",
        "The code of the event; every other code then means censored."
    );
    private readonly Option<string> _origin = Text(
        "--origin",
        "TIME",
        "The time at which the process starts. Default: 0."
    );
    private readonly Option<string> _priors = Text(
        "--priors",
        "default|paper",
        "The set of priors. Default: default."
    );

    private readonly Option<string[]> _marker = List(
        "--marker",
        "A marker; repeat for each. Options: transform=none|log|log10|log1p|sqrt, degree=0..5, random=1..3, lod=NUMBER|COLUMN."
    );
    private readonly Option<string[]> _covariate = List(
        "--covariate",
        "A covariate of both y0 and the drift; repeat for each. Options: categorical, reference=LEVEL."
    );
    private readonly Option<string[]> _startCovariate = List("--y0-covariate", "A covariate of y0 only.");
    private readonly Option<string[]> _driftCovariate = List(
        "--drift-covariate",
        "A covariate of the drift only."
    );

    private readonly Option<bool> _noMarkers = new("--no-markers")
    {
        Description = "Use no markers, and choose no columns automatically.",
        Arity = ArgumentArity.Zero,
    };
    private readonly Option<bool> _noCovariates = new("--no-covariates")
    {
        Description = "Use none of the model file's covariates.",
        Arity = ArgumentArity.Zero,
    };

    private readonly SampleFlags _sample = new();

    public void AddTo(Command command)
    {
        command.Arguments.Add(_data);
        Option[] options =
        [
            _model,
            _subjects,
            _id,
            _time,
            _eventTime,
            _event,
            _eventValue,
            _origin,
            _marker,
            _covariate,
            _startCovariate,
            _driftCovariate,
            _noMarkers,
            _noCovariates,
            .. _sample.All,
            _priors,
        ];
        foreach (var option in options)
            command.Options.Add(option);
    }

    public string DataPath(ParseResult parsed) => parsed.GetRequiredValue(_data);

    /// <summary>Reads the cohort. The caller shows the notes and warnings.</summary>
    public LoadedCohort Load(ParseResult parsed)
    {
        var notes = new List<string>();
        var modelPath = parsed.GetValue(_model);
        if (
            modelPath is null
            && Path.ChangeExtension(DataPath(parsed), ".toml") is var beside
            && File.Exists(beside)
        )
        {
            if (beside == DataPath(parsed))
                throw UserFile.Refuse(
                    beside,
                    "This is a model file.",
                    "Name the data file, and give this one with --model."
                );
            modelPath = beside;
            notes.Add($"Using the model file {Path.GetFileName(beside)}, found beside the data.");
        }

        var priors = Value(parsed, _priors)?.Choice<PriorSet>();
        using var modelBytes = modelPath is null ? null : UserFile.Open(modelPath);
        var file = modelBytes is null ? new SettingTable("") : TomlFile.Read(modelBytes, modelPath!);
        var spec = Override(ModelFile.Read(file, priors), parsed, notes);
        var command = string.Join(
            ' ',
            parsed.Tokens.Select(token => ColumnArgument.ForShell(token.Value)).Prepend("jthr")
        );
        LoadedCohort loaded;
        try
        {
            loaded = CohortReader.Read(DataPath(parsed), parsed.GetValue(_subjects), spec, command);
        }
        catch (Common.InputException)
        {
            // The names in the errors may come from a file that the user did not ask for.
            notes.ForEach(Messages.Note);
            throw;
        }
        return loaded with
        {
            Notes = [.. notes, .. loaded.Notes],
            Inputs = modelBytes is null
                ? loaded.Inputs
                : [.. loaded.Inputs, InputFile.Of("model", modelPath!, modelBytes)],
        };
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static Option<string[]> List(string name, string description) =>
        new(name) { HelpName = "COLUMN[:OPTIONS]", Description = description };
}
