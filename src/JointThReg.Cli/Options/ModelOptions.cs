using JointThReg.Data;
using JointThReg.Data.Tables;
using JointThReg.Specification;
using static JointThReg.Cli.Options.Flag;

namespace JointThReg.Cli.Options;

/// <summary>The argument and flags that name the data and the model, for every command that reads a cohort.</summary>
internal sealed partial class ModelOptions
{
    private const string StandardInput = "standard input";
    private const string Column = "COLUMN[:OPTIONS]";

    private readonly DataArgument _data = new(
        "A CSV, .xlsx, Stata, SPSS, SAS or Parquet file with one row per visit, or per subject if there are no markers."
    );

    private readonly Option<string> _model = Text(
        "--model",
        "FILE",
        "The model file; flags override it. Default: the first DATA's name with .toml, if that exists."
    );
    private readonly Option<string> _subjects = Text(
        "--subjects",
        "FILE",
        "A file with one row per subject: id, event time, event and covariates."
    );
    private readonly Option<string> _priors = Text(
        "--priors",
        "default|paper",
        "The set of priors. Default: default."
    );

    private readonly Option<string[]> _marker = List(
        "--marker",
        Column,
        "A marker; repeat for each. Options: transform=none|log|log10|log1p|sqrt, degree=0..5 or spline=2..8 or knots=T,T,T, random=1..3, lod= and ulod=NUMBER|COLUMN, flag=COLUMN, below= and above=CODE, time=COLUMN."
    );
    private readonly Option<string[]> _covariate = List(
        "--covariate",
        Column,
        "A covariate of both y0 and the drift; repeat for each. Options: categorical, reference=LEVEL, transform=none|log|log10|log1p|sqrt, spline=2..8 or knots=X,X,X, centre=X."
    );
    private readonly Option<string[]> _startCovariate = List(
        "--y0-covariate",
        Column,
        "A covariate of y0 only."
    );
    private readonly Option<string[]> _driftCovariate = List(
        "--drift-covariate",
        Column,
        "A covariate of the drift only."
    );

    private readonly Option<string[]> _timeVarying = List(
        "--time-varying",
        Column,
        "A covariate that changes, such as a treatment that starts; repeat for each. It sets the pace of the event's clock, from its row's time on. Options: as --covariate."
    );
    private readonly Option<bool> _noMarkers = Switch(
        "--no-markers",
        "Use no markers, and choose no columns automatically."
    );
    private readonly Option<bool> _noCovariates = Switch(
        "--no-covariates",
        "Use none of the model file's covariates."
    );

    private readonly Option<bool> _robust = Switch(
        "--robust",
        "Make fewer assumptions, as real data need: --serial, --covariance joint and --frailty together."
    );
    private readonly KeyFlags<DependenceSpec> _dependence = new(new());
    private readonly DataFlags _dataFlags = new();
    private readonly KeyFlags<LayoutSpec> _layout = new(new());
    private readonly MeanFlags _means = new();
    private readonly PredictorFlags _predictors = new();
    private readonly KeyFlags<SampleSpec> _sample = new(new());

    public void AddTo(Command command)
    {
        command.Arguments.Add(_data);
        command.AddAll([_model, _priors, _subjects, .. _dataFlags.All, .. _layout.All, .. _sample.All]);
        command.AddAll([_marker, .. _means.All, _noMarkers]);
        command.AddAll([
            _covariate,
            _startCovariate,
            _driftCovariate,
            _timeVarying,
            _noCovariates,
            .. _predictors.All,
        ]);
        command.AddAll([_robust, .. _dependence.All]);
    }

    /// <summary>DATA without its folder and extension, from which the name of an output is made.</summary>
    public string DataName(ParseResult parsed) =>
        DataPath(parsed) == "-" ? "stdin" : Path.GetFileNameWithoutExtension(Unpacked(DataPath(parsed)));

    /// <summary>Reads the cohort. The caller shows the notes and warnings.</summary>
    /// <param name="takesCopies">The command can use all copies of stacked imputations.</param>
    public LoadedCohort Load(ParseResult parsed, bool takesCopies = false)
    {
        var notes = new List<string>();
        var (modelPath, subjectsPath) = (Place(parsed.GetValue(_model)), Place(parsed.GetValue(_subjects)));
        var dataPath = Place(DataPath(parsed))!;
        using var files = Files(_data.Paths(parsed), subjectsPath, modelPath);
        if (
            modelPath is null
            && DataPath(parsed) != "-"
            && Path.ChangeExtension(Unpacked(dataPath), ".toml") is var beside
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

        var priors = parsed.GetValue(_priors) is { } set
            ? new Setting("priors", set, _priors.Name).Choice<PriorSet>()
            : (PriorSet?)null;
        using var modelBytes = modelPath is null ? null : Open(modelPath);
        var file = modelBytes is null ? new SettingTable("") : TomlFile.Read(modelBytes, modelPath!);
        var spec = WithoutStaleLabels(Override(ModelFile.Read(file, priors), parsed, notes), file, notes);
        LoadedCohort loaded;
        try
        {
            loaded = CohortReader.Read(files, spec, CommandLine(parsed), takesCopies: takesCopies);
        }
        catch (InputException)
        {
            // The names in the errors may come from a file that the user did not ask for.
            notes.ForEach(Messages.Note);
            throw;
        }
        InputFile[] model = modelBytes is null ? [] : [InputFile.Of("model", modelPath!, modelBytes)];
        return Completed(loaded) with { Copies = [.. loaded.Copies.Select(Completed)] };

        LoadedCohort Completed(LoadedCohort own) =>
            own with
            {
                Notes = [.. notes, .. own.Notes],
                Inputs = [.. own.Inputs, .. model],
            };
    }

    public static DataFiles Files(string[] data, string? subjects, string? model = null) =>
        data.Append(subjects).Append(model).Count(path => ReferenceEquals(path, StandardInput)) > 1
            ? throw new InputException("Only one file can come from standard input.", "Name the others.")
            : new(data, subjects, Open);

    /// <summary>As the user gave it, for a POSIX shell.</summary>
    public static string CommandLine(ParseResult parsed) =>
        string.Join(' ', parsed.Tokens.Select(token => ColumnArgument.ForShell(token.Value)).Prepend("jthr"));

    /// <summary>The first of DATA, after which the model file and the output are named.</summary>
    private string DataPath(ParseResult parsed) => parsed.GetRequiredValue(_data)[0];

    private static string Unpacked(string path) =>
        path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;

    public static string? Place(string? path) => path == "-" ? StandardInput : path;

    public static Stream Open(string path) =>
        !ReferenceEquals(path, StandardInput) ? UserFile.Open(path)
        : Console.IsInputRedirected ? UserFile.Copy(Console.OpenStandardInput(), path)
        : throw UserFile.Refuse(path, "Nothing is piped in.", "Name a file in place of '-'.");
}
