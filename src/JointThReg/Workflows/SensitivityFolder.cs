using JointThReg.Analysis.Sensitivity;
using JointThReg.Report.Pages;
using JointThReg.Report.Sensitivity;
using JointThReg.Sampling;
using JointThReg.Simulation.Study;
using JointThReg.Storage;
using JointThReg.Storage.Sensitivity;

namespace JointThReg.Workflows;

/// <summary>The folder of a sensitivity analysis, held for one run or shard. Earlier results stay until all analyses have ended.</summary>
internal sealed class SensitivityFolder : IDisposable
{
    private const string AnalysesTable = "analyses.csv";
    public const string ParagraphFile = "paragraph.txt";

    private readonly string _fit;
    private readonly SensitivityPlan _plan;
    private readonly SensitivityFile _file;
    private readonly RefitStore _store;
    private readonly FolderLock _lock;

    /// <summary>Throws now, before any work is done, if the folder is not ours, is in use or cannot be written.</summary>
    /// <param name="force">Whether results of another fit or other options may be replaced.</param>
    /// <param name="shard">Null for a whole run.</param>
    public SensitivityFolder(
        string path,
        FitFolder fit,
        SensitivityPlan plan,
        string engine,
        bool force,
        Shard? shard
    )
    {
        (Name, _fit, _plan, _file) = (path, fit.Folder, plan, SensitivityFile.Of(fit.Manifest, plan, engine));
        // The lag decides only its own analysis, whose model has it.
        _store = new(path, RunIdentity.Of(plan.Sampling, engine));
        WritableFolder.RequireName(path);
        if (WritableFolder.HasFiles(path) && SensitivityFile.Read(path) is null)
            throw UserFile.Refuse(
                path,
                "This folder is not empty and is not a jthr sensitivity analysis, so even --force will not replace it.",
                WritableFolder.Remedy
            );
        _lock = WritableFolder.Try(path, () =>
            new FolderLock(Path.Combine(path, FolderLock.Hidden), shard?.Name, path)
        );
        try
        {
            WritableFolder.Try(path, () => Begin(force));
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    /// <summary>As the user gave it.</summary>
    public string Name { get; }

    /// <summary>Runs the analyses that are not stored yet, and stores each as it ends.</summary>
    /// <param name="createEngine">Takes a new folder that the engine may use.</param>
    public Task RunAsync(
        Shard? shard,
        Func<string, ISamplingEngine> createEngine,
        ISamplingObserver observer,
        CancellationToken cancellation
    )
    {
        var own = _plan.Refits.Where((_, i) => shard?.Has(i + 1) ?? true).ToList();
        var left = own.FindAll(variant => _store.Find(variant) is null);
        if (left.Count < own.Count)
            observer.Noted($"Stored already: {Names(own.Except(left))}.");
        if (left.Count > 0)
            observer.Noted($"Refitting: {Names(left)}.");
        return _plan.RefitAsync(
            left,
            () => createEngine(Path.Combine(Name, $".cmdstan-{Guid.NewGuid():N}")),
            (variant, refit) =>
            {
                _store.Add(variant, refit);
                observer.Noted(
                    $"{variant.Name}: {refit.Error ?? (refit.Converged ? "converged." : "not converged.")}"
                );
            },
            observer,
            cancellation
        );

        static string Names(IEnumerable<Variant> variants) =>
            string.Join(", ", variants.Select(one => one.Name));
    }

    /// <summary>Judges the stored analyses and writes the results.</summary>
    /// <param name="notes">Gets a sentence for each file of the user's that had to be renamed.</param>
    public SensitivityResult Finish(List<string> notes)
    {
        RequireSameFit();
        var result = _plan.Judge(variant =>
            _store.Find(variant)
            ?? throw UserFile.Refuse(
                Name,
                $"The analysis {variant.Name} is missing.",
                "Run the command again."
            )
        );
        var (page, files) = (SensitivityReport.Of(result), new ResultFiles(Name, notes));
        _file.Write(Name);
        files.Clear();
        Directory.CreateDirectory(Path.Combine(Name, Page.FiguresFolder));
        foreach (var (name, text) in page.Files)
            files.Write(name, text);
        files.Write(ParagraphFile, SensitivityText.Paragraph(result) + "\n");
        files.Write(AnalysesTable, SensitivityTables.Analyses(result).ToCsv());
        files.Write(FitFiles.Effects, SensitivityTables.Effects(result).ToCsv());
        files.Write(FitFiles.Findings, SensitivityTables.Findings(result).ToCsv());
        (_file with { Finished = true }).Write(Name);

        // The fit is not locked, as that would keep 'report' and 'check' out for hours.
        RequireSameFit();
        return result;
    }

    public void Dispose() => _lock.Dispose();

    private void Begin(bool force)
    {
        var earlier = SensitivityFile.Read(Name) is { Finished: true } finished ? finished : null;
        if (earlier is not null && !force && ChangesFrom(earlier) is { } changes)
            throw UserFile.Refuse(
                Name,
                $"This folder holds the results of another sensitivity analysis: {changes}.",
                "Choose another --out, or replace them with --force, which repeats no stored analysis."
            );
        Disk.RequireRoom(Name, 1_000_000);
        // Written even if unchanged, to learn now whether the folder can be written.
        (earlier ?? _file).Write(Name);
    }

    private string? ChangesFrom(SensitivityFile earlier) =>
        _file.Fit.ChangesFrom(earlier.Fit)
        ?? _file.Settings.ChangesFrom(earlier.Settings)
        ?? (
            earlier.Analyses.Except(_file.Analyses).ToList() is [_, ..] more
                ? $"it also has {string.Join(", ", more)}"
                : null
        );

    private void RequireSameFit()
    {
        if (_file.Describes(Manifest.Read(_fit)))
            return;
        StaleSensitivity.Remove(_fit);
        throw UserFile.Refuse(_fit, "The fit was replaced while its analyses ran.", "Run the command again.");
    }
}
