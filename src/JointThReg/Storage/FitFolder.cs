using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Fitting.TwoStage;
using JointThReg.Likelihood;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Storage.Tables;

namespace JointThReg.Storage;

/// <summary>
/// Reads a fit folder, wherever it has been moved. Each file is read only when asked for, so that summaries work
/// without the participant-level files, and only if it is still as the fit wrote it.
/// </summary>
/// <param name="Folder">As the user named it.</param>
internal sealed record FitFolder(string Folder, Manifest Manifest)
{
    public FitMethod Method => Manifest.Method;

    public bool Failed => Manifest.Diagnostics.Failed;

    /// <summary>For every command to show; null unless a later run is under way.</summary>
    public string? Notice =>
        StagedFolder.IsUnfinished(Folder)
            ? $"A later run into {Folder} is unfinished; these are the results of the fit before it."
            : null;

    /// <summary>Every warning that the fit gave.</summary>
    public IReadOnlyList<string> Warnings => Manifest.Warnings;

    private (bool TargetsMet, bool Failed) FirstStage =>
        Manifest.FirstStageDiagnostics is { } first ? (first.TargetsMet, first.Failed) : (true, false);

    public static FitFolder Open(string path)
    {
        if (Directory.Exists(path) && Manifest.Read(path) is { } manifest)
            return new FitFolder(path, manifest);
        if (ImputationsFile.Read(path) is { } stacked)
            throw UserFile.Refuse(
                path,
                $"This folder pools the fits of {Spelling.Count(stacked.Fits.Count, "imputation")}, and this command needs one fit.",
                $"Run it on each, such as {Path.Combine(path, ImputationsFile.FolderOf(1))}. The pooled tables are in the folder, and 'jthr summary' takes it."
            );
        if (StagedFolder.IsUnfinished(path))
            throw UserFile.Refuse(
                path,
                "This fit is unfinished: it is still running, was stopped, or ran in pieces.",
                "Run its command again with --resume, or merge its pieces with 'jthr collect'."
            );
        var message =
            Directory.Exists(path) ? $"This is not a fit folder: it has no {FitFiles.Run} written by jthr."
            : File.Exists(path) ? "This is a file, not a fit folder."
            : "There is no such file or folder.";
        throw UserFile.Refuse(path, message, "Give the folder that 'jthr fit' wrote.");
    }

    /// <summary>Judges the draws by the targets that the fit ran with, and by its first stage if it had one.</summary>
    public DrawsSummary ReadSummary()
    {
        var chains = ReadChains();
        var variables = Summaries.Of(chains);
        var report = ConvergenceReport.Of(chains, variables, Manifest.Targets.Ess, Manifest.Targets.Rhat);
        return new(chains, variables, Manifest.Variables, report with { Earlier = FirstStage }, Warnings);
    }

    /// <summary>The draws are judged again; a first stage's are gone, so its verdict and warnings are the stored ones.</summary>
    public Fit ReadFit()
    {
        var (cohort, subjects, engine) = (ReadCohort(), ReadSubjects(), Manifest.Engine);
        var run = new Provenance(Manifest.Versions.Jthr, engine.Name, engine.Version, Manifest.Seed);
        var fit = Fit.Of(new JointModel(cohort), new(ReadChains(), subjects), Manifest.Targets, run);
        var earlier = Warnings.Select(ParseWarning).Where(warning => warning.Stage == Stage.First);
        return Method == FitMethod.Joint
            ? fit
            : TwoStageFit.Join(fit, Method, ReadModel(), FirstStage, earlier);
    }

    public ModelSpec ReadModel() => Read(FitFiles.Model, path => ModelFile.Read(path));

    /// <summary>The cohort that the draws belong to: for a two-stage fit, that of its second stage.</summary>
    public Cohort ReadCohort()
    {
        var spec = Method == FitMethod.Joint ? ReadModel() : TwoStageFit.SecondSpec(ReadModel());
        return Read(FitFiles.Cohort, path => CohortFile.Read(path, spec));
    }

    public IReadOnlyList<ChainDraws> ReadChains() =>
        [
            .. Enumerable
                .Range(1, Manifest.Chains)
                .Select(id => Read(FitFiles.Chain(id), path => StanCsvReader.Read(path, id))),
        ];

    public SubjectPosterior ReadSubjects() => Read(FitFiles.SubjectDraws, SubjectDrawsFile.Read);

    /// <summary>Whether the fit wrote a file of this name.</summary>
    public bool Lists(string name) => Manifest.Files.ContainsKey(name);

    public bool IsUnchanged(string name) => Manifest.Owns(Folder, name);

    /// <summary>The file's path, if it is still as the fit wrote it.</summary>
    public string Require(string name)
    {
        var path = Path.Combine(Folder, name);
        return !File.Exists(path) ? throw Damaged(path, "This file of the fit is missing.")
            : !IsUnchanged(name) ? throw Damaged(path, "This file has changed since the fit wrote it.")
            : path;
    }

    /// <summary>run.json keeps a warning as its text alone.</summary>
    private static Warning ParseWarning(string text) =>
        text.StartsWith(Warning.FirstStagePrefix, StringComparison.Ordinal)
            ? ParseWarning(text[Warning.FirstStagePrefix.Length..]) with
            {
                Stage = Stage.First,
            }
        : text.StartsWith(Warning.RunawayPrefix, StringComparison.Ordinal)
            ? new(WarningKind.Runaway, text[Warning.RunawayPrefix.Length..])
        : new(WarningKind.Unknown, text);

    private T Read<T>(string name, Func<string, T> read)
    {
        var path = Require(name);
        try
        {
            return read(path);
        }
        catch (Exception exception)
            when (exception is InvalidDataException or EndOfStreamException or FormatException)
        {
            throw Damaged(path, "This file is damaged.");
        }
    }

    private static InputException Damaged(string path, string message) =>
        UserFile.Refuse(path, message, "Restore it from a copy, or fit again.");
}
