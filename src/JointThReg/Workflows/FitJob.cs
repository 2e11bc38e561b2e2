using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Workflows;

/// <summary>A fit on its way into a folder: its plan, its cohort and its chains' checkpoints.</summary>
/// <param name="Note">What earlier work it goes on from, as a sentence; null if none.</param>
internal sealed record FitJob(StagedFolder Folder, FitPlan Plan, LoadedCohort Input, string? Note)
{
    public const string KeptPlan = $"{FitFiles.Checkpoints}/{StagedFolder.PlanName}";

    private const string CmdStanPrefix = "cmdstan-";

    /// <summary>Its checkpoints have just been copied from a finished fit.</summary>
    public bool IsCopy { get; init; }

    public Checkpoints Checkpoints => new(Folder.Work, Plan.Fixed.Fingerprint);

    /// <summary>Whether giving up the work would lose draws, or the logs of a failure.</summary>
    public bool HasProgress =>
        HasCheckpoints(Folder) || Directory.EnumerateDirectories(Folder.Work, CmdStanPrefix + "*").Any();

    /// <summary>The name of the engine that began the folder's unfinished run, or else its finished one; null if it has neither.</summary>
    public static string? EngineOf(string folder) =>
        (
            FitPlan.Read(Path.Combine(folder, StagedFolder.WorkName, StagedFolder.PlanName))
            ?? FitPlan.Read(Path.Combine(folder, KeptPlan))
        )?.Settings["engine"];

    /// <summary>Sets the folder up for this plan, or joins the work that is there.</summary>
    /// <param name="isPiece">Other pieces may be at work, so nothing of theirs may be given up.</param>
    /// <param name="isDryRun">Nor may anything be by a dry run.</param>
    public static FitJob Begin(
        StagedFolder folder,
        FitPlan plan,
        LoadedCohort input,
        bool resume,
        bool force,
        bool isPiece,
        bool isDryRun,
        CancellationToken cancellation
    )
    {
        using var turn = folder.TakeTurn(cancellation);
        folder.CompleteCommit();
        var planPath = folder.InWork(StagedFolder.PlanName);
        var (note, isCopy) = ((string?)null, false);
        if (
            FitPlan.Read(planPath) is { } unfinished
            && (isPiece || HasCheckpoints(folder))
            && Joins(unfinished)
        )
        {
            if (!isPiece)
                note = "The folder holds an unfinished run of this fit; going on from its checkpoints.";
        }
        else
        {
            var earlier = Manifest.Read(folder.Name) is null || force ? null : RequireExtension();
            folder.Clear();
            Disk.RequireRoom(folder.Name, LeastBytes(input.Cohort, plan.Settings.ToOptions()));
            AtomicFile.WriteText(folder.InWork(FitFiles.Model), ModelFile.Write(input.Cohort.Spec));
            CohortFile.Write(folder.InWork(FitFiles.Cohort), input.Cohort);
            foreach (var path in earlier ?? [])
                AtomicFile.Copy(path, folder.InWork(Path.GetFileName(path)));
            if (earlier is not null)
                (note, isCopy) = (
                    "Going on from the finished fit in the folder, which stays until the longer one is whole.",
                    true
                );
        }
        AtomicFile.WriteText(planPath, Json.Text(plan));
        return new(folder, plan, input, note) { IsCopy = isCopy };

        bool Joins(FitPlan other)
        {
            if (isPiece && plan.Fixed.ChangesFrom(other.Fixed) is null && plan.AsksLessThan(other))
                throw Refusal(
                    $"This chain asks for less than the unfinished fit in the folder: {plan.Settings.ChangesFrom(other.Settings)}.",
                    "Give every chain the same options."
                );
            if (
                (resume ? plan.Fixed.ChangesFrom(other.Fixed) : plan.Settings.ChangesFrom(other.Settings))
                is not { } changes
            )
                return true;
            var remedy =
                plan.Fixed.ChangesFrom(other.Fixed) is null ? "Add --resume to go on with the new targets."
                : isPiece
                    ? $"Give every chain the same data and options, or delete {StagedFolder.WorkName} there to start again."
                : isDryRun
                    ? $"Give the same data and options, or delete {StagedFolder.WorkName} there: a dry run gives nothing up."
                : "Give the same data and options to go on with it, choose another --out, or give it up with --force.";
            return force && !isPiece && !isDryRun
                ? false
                : throw Refusal($"This folder holds an unfinished fit that differs: {changes}.", remedy);
        }

        // Returns the files to go on from.
        List<string> RequireExtension()
        {
            if (!resume)
                throw Refusal(
                    "This folder already holds a fit.",
                    "Choose another with --out, replace it with --force, or extend it with --resume."
                );
            var fit = FitFolder.Open(folder.Name);
            if (!fit.Lists(KeptPlan))
                throw Refusal(
                    "This fit has no checkpoints to go on from.",
                    "Choose another --out, or fit it again with --force."
                );
            var finished = FitPlan.Read(fit.Require(KeptPlan))!;
            if (plan.Fixed.ChangesFrom(finished.Fixed) is { } changes)
                throw Refusal(
                    $"--resume cannot go on with this fit: {changes}.",
                    "Give the same data and options, or replace the fit with --force."
                );
            if (plan.Method != FitMethod.Joint && plan.AsksLessThan(finished))
                throw Refusal(
                    $"A second stage is sampled anew, so --resume could shorten this fit: {plan.Settings.ChangesFrom(finished.Settings)}.",
                    "Ask for as much or more, or replace the fit with --force."
                );
            var chains = Enumerable
                .Range(1, plan.Settings.ToOptions().Chains)
                .Select(id => $"{FitFiles.Checkpoints}/{Checkpoints.Name(id)}");
            return
            [
                .. chains
                    .Where(fit.Lists)
                    .Concat(((string[])[FitFiles.Log]).Where(fit.IsUnchanged))
                    .Select(fit.Require),
            ];
        }

        InputException Refusal(string message, string remedy) =>
            UserFile.Refuse(folder.Name, message, remedy);
    }

    /// <summary>The work that is in the folder, with no need of the input files; null if there is none.</summary>
    public static FitJob? Open(StagedFolder folder)
    {
        if (FitPlan.Read(folder.InWork(StagedFolder.PlanName)) is not { } plan)
            return null;
        var (model, data) = (folder.InWork(FitFiles.Model), folder.InWork(FitFiles.Cohort));
        if (!File.Exists(model) || Manifest.Hash(model) != plan.Settings["model"])
            throw Changed(model);
        var cohort = ReadCohort(ModelFile.Read(model));
        if (CohortFile.Fingerprint(cohort) != plan.Settings["data"])
            throw Changed(data);

        return new(folder, plan, new(cohort, plan.Notes, plan.Warnings, plan.Inputs), null);

        Cohort ReadCohort(ModelSpec spec)
        {
            try
            {
                return CohortFile.Read(data, spec);
            }
            catch (Exception exception)
                when (exception is IOException or InvalidDataException or FormatException)
            {
                throw Changed(data);
            }
        }

        static InputException Changed(string path) =>
            UserFile.Refuse(
                path,
                "This file is missing or has changed.",
                "Run the fit's own command with --resume, which does not need it."
            );
    }

    /// <summary>This run's own choice of checks, with what else was chosen for the fit that it lengthens or repeats.</summary>
    public ReportOptions ChosenReport() =>
        (EarlierReport() ?? new()) with
        {
            NoAssumptionChecks = Plan.NoAssumptionChecks,
        };

    private ReportOptions? EarlierReport()
    {
        try
        {
            return
                Manifest.Read(Folder.Name)?.LastReport is { } earlier
                && FitPlan.Read(Path.Combine(Folder.Name, KeptPlan))?.Fixed.Fingerprint
                    == Plan.Fixed.Fingerprint
                ? earlier
                : null;
        }
        catch (InputException)
        {
            // A damaged fit that --force replaces has nothing to pass on.
            return null;
        }
    }

    /// <summary>Leaves nothing behind of a run that ended before it had done anything worth keeping.</summary>
    public void GiveUpIfIdle(Exception cause)
    {
        if (!Folder.IsCommitting && (!HasProgress || (IsCopy && cause is InputException)))
            Folder.Clear();
    }

    /// <summary>On the disk that the user chose, and still there if a chain fails.</summary>
    public static string NewCmdStanFolder(StagedFolder folder) =>
        folder.InWork(CmdStanPrefix + Guid.NewGuid().ToString("N")[..12]);

    /// <summary>Adds to the results the logs of every run so far, in the order of time, and what a later --resume needs.</summary>
    public void KeepIn(string results)
    {
        var lines = Directory
            .GetFiles(Folder.Work, "*.log")
            .Order(StringComparer.Ordinal)
            .SelectMany(File.ReadLines);
        File.WriteAllText(
            Path.Combine(results, FitFiles.Log),
            string.Concat(
                lines
                    .OrderBy(line => string.Concat(line.Take(23)), StringComparer.Ordinal)
                    .Select(line => line + "\n")
            )
        );
        var kept = Directory.CreateDirectory(Path.Combine(results, FitFiles.Checkpoints)).FullName;
        foreach (
            var path in Directory
                .GetFiles(Folder.Work, "chain-*.bin")
                .Append(Folder.InWork(StagedFolder.PlanName))
        )
            File.Copy(path, Path.Combine(kept, Path.GetFileName(path)));
    }

    private static bool HasCheckpoints(StagedFolder folder) =>
        Directory.EnumerateFiles(folder.Work, "chain-*.bin").Any();

    /// <summary>Of the shortest run: the cohort, the draws and the subjects' draws are each on disk three times at the end.</summary>
    private static long LeastBytes(Cohort cohort, SamplingOptions options)
    {
        var (shape, draws) = (
            new ModelShape(cohort),
            (long)StoppingRule.FirstLength(options) * options.Chains
        );
        var data = cohort.Subjects.Sum(subject =>
            20L + 8 * subject.Visits.Length * (1 + shape.Markers.Count)
        );
        var subjects = Math.Min(
            16L << 20,
            Math.Min(1000, draws / 3) * cohort.Subjects.Count * (3 + 2 * shape.Markers.Count) * sizeof(float)
        );
        return 50_000 + 3 * (data + subjects + draws * (shape.Variables.Count + 5) * sizeof(double));
    }
}
