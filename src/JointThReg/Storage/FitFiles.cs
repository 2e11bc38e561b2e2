namespace JointThReg.Storage;

/// <summary>The names of a fit folder's files, relative to it and with forward slashes on every system.</summary>
internal static class FitFiles
{
    public const string Run = "run.json";
    public const string Model = "model.toml";
    public const string Summary = "summary.csv";
    public const string MedianTimes = "median_times.csv";
    public const string SurvivalCurves = "survival_curves.csv";
    public const string Incidence = "incidence.csv";
    public const string Effects = "effects.csv";
    public const string Findings = "findings.csv";
    public const string Subjects = "subjects.csv";
    public const string FirstStage = "first_stage.csv";
    public const string Predictors = "predictors.csv";
    public const string Checks = "checks.csv";
    public const string SubjectChecks = "subject_checks.csv";
    public const string Cohort = "cohort.bin";
    public const string SubjectDraws = "subject_draws.bin";
    public const string StanProgram = "model.stan";
    public const string StanData = "data.json";
    public const string Log = "jthr.log";
    public const string Checkpoints = "checkpoints";
    public const string DrawsFolder = "draws";
    public const string Sensitivity = "sensitivity";

    public static string Chain(int id) => $"{DrawsFolder}/chain-{id}.csv";

    /// <summary>Every file under a folder, in a fixed order.</summary>
    public static IEnumerable<string> In(string folder) =>
        Directory
            .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/'))
            .Order(StringComparer.Ordinal);
}
