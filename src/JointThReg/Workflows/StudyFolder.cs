using JointThReg.Report;
using JointThReg.Report.Pages;
using JointThReg.Simulation.Study;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Storage.Study;

namespace JointThReg.Workflows;

/// <summary>A study's folder, held for one run or shard. A study that replaces another runs in a subfolder until it is whole.</summary>
internal sealed class StudyFolder : IDisposable
{
    public const string Table = "study.csv";
    public const string Replicates = "replicates.csv";

    private readonly string _path;
    private readonly FolderLock _lock;

    private StudyFolder(
        string path,
        string? shard,
        Func<List<string>, ReplicateStore> open,
        string remedy = WritableFolder.Remedy
    )
    {
        _path = path;
        _lock = WritableFolder.Try(
            path,
            () => new FolderLock(Path.Combine(path, FolderLock.Hidden), shard, path),
            remedy
        );
        try
        {
            Store = WritableFolder.Try(path, () => open(Notes), remedy);
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    public ReplicateStore Store { get; }

    /// <summary>A sentence for each file of the user's that had to be renamed.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Starts the study, or goes on with it if the folder has one with the same settings.</summary>
    /// <param name="shard">Null for a whole run.</param>
    /// <param name="isDryRun">Like a shard, a dry run gives up no stored fit.</param>
    public static StudyFolder Begin(
        string path,
        StudyFile study,
        string design,
        bool force,
        string? shard,
        bool isDryRun
    )
    {
        WritableFolder.RequireName(path);
        if (WritableFolder.HasFiles(path) && StudyFile.Read(path) is null)
            throw UserFile.Refuse(
                path,
                "This folder is not empty and is not a jthr study, so even --force will not replace it.",
                "Choose another with --out."
            );

        return new(path, shard, notes =>
        {
            var store = Choose(path, study, force, shard is not null, isDryRun);
            Disk.RequireRoom(
                path,
                50_000 + 1000L * study.Pieces.Count(piece => !store.Has(piece.Number, piece.Method))
            );
            store.Begin(design, notes);
            return store;
        });
    }

    /// <summary>A study that has been started.</summary>
    public static StudyFolder Open(string path) =>
        new(
            path,
            null,
            _ =>
            {
                var next = Path.Combine(path, StagedFolder.WorkName);
                return StudyFile.Read(next) is { } pending
                    ? new(next, pending)
                    : new(path, StudyFile.Read(path)!);
            },
            WritableFolder.CopyRemedy
        );

    /// <summary>Summarises the replicates and writes the results. Every one of the plan's must have ended.</summary>
    public IReadOnlyList<MethodResults> Finish()
    {
        var study = Store.Study;
        var found = study
            .Pieces.Select(piece =>
                (piece.Number, piece.Method, Result: Store.Find(piece.Number, piece.Method))
            )
            .ToList();
        if (
            found.Where(piece => piece.Result is null).Select(piece => piece.Number).Distinct().ToList()
            is [_, ..] missing
        )
            throw UserFile.Refuse(
                _path,
                $"This study is unfinished: it lacks {missing.Count} of its {study.Replicates} replicates ({NumberRanges.Text(missing)}).",
                "Run the study's command again, whole or with the missing --shard; it does only what is left."
            );
        MethodResults[] results =
        [
            .. study.Methods.Select(method =>
                MethodResults.Of(
                    method,
                    study.Truths,
                    [.. found.Where(piece => piece.Method == method).Select(piece => piece.Result!)]
                )
            ),
        ];

        var files = new ResultFiles(_path, Notes);
        if (Store.Folder != _path)
        {
            if (results.All(method => method.WithDraws == 0))
            {
                Discard(Store.Folder);
                throw new EngineException(
                    $"No replicate could be fitted, so the earlier study stays. The first: {found[0].Result!.Error}"
                );
            }
            files.Remove(Table);
            Store.CopyOver(_path, Notes);
        }
        Directory.CreateDirectory(Path.Combine(_path, Page.FiguresFolder));
        foreach (var (name, text) in StudyReport.Of(study, results).Files)
            files.Write(name, text);
        files.Write(Replicates, StudyTables.Replicates(results).ToCsv());
        files.Write(Table, StudyTables.Figures(study.Design, results).ToCsv());
        if (Store.Folder != _path)
            Discard(Store.Folder);
        return results;
    }

    public void Dispose() => _lock.Dispose();

    /// <summary>Where this study's fits go: into the folder, or beside another study that is there.</summary>
    private static ReplicateStore Choose(
        string path,
        StudyFile study,
        bool force,
        bool isShard,
        bool isDryRun
    )
    {
        var next = Path.Combine(path, StagedFolder.WorkName);
        var (pending, held) = (StudyFile.Read(next), StudyFile.Read(path));
        if (pending is not null && study.Settings.ChangesFrom(pending.Settings) is { } others)
        {
            var isIdle = new ReplicateStore(next, pending).IsEmpty;
            if (isShard || (isDryRun && !isIdle))
                throw UserFile.Refuse(
                    path,
                    $"This folder holds an unfinished study that differs: {others}.",
                    $"Give the same options, or delete {StagedFolder.WorkName} there to start again."
                );
            if (!force && !(isIdle && study.Settings.ChangesFrom(held!.Settings) is null))
                throw Another(others);
            Discard(next);
            pending = null;
        }
        var changes = pending is null && held is not null ? study.Settings.ChangesFrom(held.Settings) : null;
        if (changes is not null && !force)
            throw Another(changes);
        if (isShard && changes is null && (pending ?? held) is { } planned && !study.Includes(planned))
            throw UserFile.Refuse(
                path,
                $"This folder's study has {planned.Replicates} replicates by {string.Join(",", planned.Methods.Select(FitMethods.Name))}, and this shard asks for less.",
                "Give every shard the same --replicates and --methods."
            );
        return new(changes is null && pending is null ? path : next, study);

        InputException Another(string how) =>
            UserFile.Refuse(
                path,
                $"This folder holds another study: {how}.",
                "Give its options to go on with it, choose another --out, or replace it with --force."
            );
    }

    /// <summary>study.json goes first: without it the rest counts for nothing.</summary>
    private static void Discard(string pending)
    {
        File.Delete(Path.Combine(pending, StudyFile.Name));
        Directory.Delete(pending, recursive: true);
    }
}
