using System.Text;
using JointThReg.Common;
using JointThReg.Output.Pages;
using JointThReg.Simulation.Study;

namespace JointThReg.Output.Study;

/// <summary>A study's folder, held for one run or shard. A study that replaces another runs in a subfolder until it is whole.</summary>
internal sealed class StudyFolder : IDisposable
{
    public const string Table = "study.csv";
    public const string Replicates = "replicates.csv";
    private const string Locks = ".locks";

    private readonly string _path;
    private readonly FolderLock _lock;

    private StudyFolder(string path, string? shard, Func<ReplicateStore> open)
    {
        _path = path;
        _lock = WritableFolder.Try(path, () => new FolderLock(Path.Combine(path, Locks), shard, path));
        try
        {
            Store = WritableFolder.Try(path, open);
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    public ReplicateStore Store { get; }

    /// <summary>Starts the study, or goes on with it if the folder has one with the same settings.</summary>
    /// <param name="shard">Null for a whole run.</param>
    public static StudyFolder Begin(string path, StudyFile study, string design, bool force, string? shard)
    {
        WritableFolder.RequireName(path);

        // Listed before study.json is read, since another shard may be starting the folder just now.
        var hasFiles =
            Directory.Exists(path)
            && Directory
                .EnumerateFileSystemEntries(path)
                .Any(entry => Path.GetFileName(entry) != Locks && !AtomicFile.IsDraft(entry));
        if (hasFiles && StudyFile.Read(path) is null)
            throw Refusal(
                path,
                "This folder is not empty and is not a jthr study, so even --force will not replace it.",
                "Choose another with --out."
            );

        return new(path, shard, () =>
        {
            var next = Path.Combine(path, StagedFolder.WorkName);
            var pending = StudyFile.Read(next);
            var changes = (pending ?? StudyFile.Read(path)) is { } earlier
                ? study.Settings.ChangesFrom(earlier.Settings)
                : null;
            if (changes is not null && !force)
                throw Refusal(
                    path,
                    $"This folder holds another study: {changes}.",
                    "Give its options to go on with it, choose another --out, or replace it with --force."
                );
            if (changes is not null && pending is not null)
                Directory.Delete(next, recursive: true);
            var store = new ReplicateStore(changes is null && pending is null ? path : next, study);
            Disk.RequireRoom(
                path,
                50_000 + 1000L * study.Pieces.Count(piece => !store.Has(piece.Number, piece.Method))
            );
            store.Begin(design);
            return store;
        });
    }

    /// <summary>A study that has been started.</summary>
    public static StudyFolder Open(string path) => new(path, null, () =>
        {
            var next = Path.Combine(path, StagedFolder.WorkName);
            return StudyFile.Read(next) is { } pending
                ? new(next, pending)
                : new(path, StudyFile.Read(path)!);
        });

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
            throw Refusal(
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

        if (Store.Folder != _path)
        {
            File.Delete(Path.Combine(_path, Table));
            Store.CopyOver(_path);
        }
        Directory.CreateDirectory(Path.Combine(_path, Page.FiguresFolder));
        foreach (var (name, text) in StudyReport.Of(study, results).Files)
            Write(name, writer => writer.Write(text));
        Write(Replicates, writer => StudyTables.WriteReplicates(writer, results));
        Write(Table, writer => StudyTables.WriteStudy(writer, study.Design, results));
        if (Store.Folder != _path)
        {
            File.Delete(Path.Combine(Store.Folder, StudyFile.Name));
            Directory.Delete(Store.Folder, recursive: true);
        }
        return results;
    }

    public void Dispose() => _lock.Dispose();

    private void Write(string name, Action<TextWriter> write) =>
        AtomicFile.Write(Path.Combine(_path, name), file =>
        {
            using var writer = new StreamWriter(file, new UTF8Encoding(false), leaveOpen: true);
            write(writer);
        });

    private static InputException Refusal(string path, string message, string remedy) =>
        new(new Problem(message, remedy) { File = path });
}
