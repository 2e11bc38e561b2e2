using JointThReg.Storage.Sensitivity;

namespace JointThReg.Storage;

/// <summary>
/// A fit folder that is held for writing. All work is done in a subfolder, and results leave that only when they are
/// whole. However a process ends, the next one finds either the earlier state or a replacement that it can complete.
/// </summary>
internal sealed class StagedFolder : IDisposable
{
    public const string WorkName = "unfinished.jthr";
    public const string SlurmName = "slurm";
    public const string PlanName = "plan.json";
    private const string Locks = "locks";

    private readonly string _target;
    private readonly bool _isAlone;
    private readonly List<string> _newFolders = [];
    private FolderLock? _lock;

    /// <summary>Throws now, before any work is done, if the folder is not ours, is in use or cannot be written.</summary>
    /// <param name="piece">Null for a run that needs the folder to itself.</param>
    /// <param name="remedy">For a folder that cannot be written.</param>
    public StagedFolder(string target, string? piece = null, string remedy = WritableFolder.Remedy)
    {
        WritableFolder.RequireName(target);
        (Name, _isAlone) = (target, piece is null);
        _target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(target));
        Work = Path.Combine(_target, WorkName);
        if (!IsOurs())
            throw UserFile.Refuse(
                target,
                "This folder is not empty and is not a jthr fit, so even --force will not replace it.",
                "Choose another with --out."
            );
        for (
            var folder = _target;
            folder is not null && !Path.Exists(folder);
            folder = Path.GetDirectoryName(folder)
        )
            _newFolders.Add(folder);
        try
        {
            _lock = WritableFolder.Try(
                target,
                () => new FolderLock(Path.Combine(Work, Locks), piece, target),
                remedy
            );
        }
        catch
        {
            RemoveNewFolders();
            throw;
        }
    }

    /// <summary>As the user gave it.</summary>
    public string Name { get; }

    /// <summary>Removed at the end unless it has a plan.</summary>
    public string Work { get; }

    /// <summary>The results are whole, and not all in place.</summary>
    public bool IsCommitting => Directory.Exists(Whole);

    private string Whole => Path.Combine(Work, "whole");

    private string Replaced => Path.Combine(Work, "replaced");

    public static bool IsUnfinished(string folder) => File.Exists(Path.Combine(folder, WorkName, PlanName));

    public string InWork(string name) => Path.Combine(Work, name);

    /// <summary>Pieces share the folder, and take turns to set it up.</summary>
    public IDisposable TakeTurn(CancellationToken cancellation) =>
        FileLock.Wait(Path.Combine(Work, Locks, "turn.lock"), cancellation);

    /// <summary>Writes the results, then puts them in place of any earlier ones and ends the work.</summary>
    /// <param name="write">Fills the folder that it is given.</param>
    /// <returns>A sentence for each file of the user's that had to be renamed.</returns>
    public IReadOnlyList<string> Commit(Action<string> write)
    {
        var draft = Path.Combine(Work, "results");
        Delete(draft);
        try
        {
            write(Directory.CreateDirectory(draft).FullName);
            foreach (var name in FitFiles.In(draft))
                using (var file = new FileStream(Path.Combine(draft, name), FileMode.Open, FileAccess.Write))
                    file.Flush(flushToDisk: true);
            Directory.Move(draft, Whole);
        }
        finally
        {
            Delete(draft);
        }
        return CompleteCommit()!;
    }

    /// <summary>Completes a commit that was cut short; null if there is none.</summary>
    public IReadOnlyList<string>? CompleteCommit()
    {
        if (!IsCommitting)
            return null;
        try
        {
            // run.json moves last, so without it everything has moved.
            var notes = Manifest.Read(Whole) is { } next
                ? FileSwap.Run(Whole, _target, Outgoing(next), Replaced)
                : [];
            // Before the work ends, so that a commit which is cut short here does it again.
            notes = [.. notes, .. StaleSensitivity.Remove(_target)];
            Clear();
            return notes;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new EngineException(
                $"The results could not be moved to {Name}: {exception.Message.TrimEnd('.')}. They are whole, in {Whole}, and 'jthr collect' tries again.",
                exception
            );
        }
    }

    /// <summary>Gives up the work. The plan goes first: without it the rest counts for nothing.</summary>
    public void Clear()
    {
        File.Delete(Path.Combine(Work, PlanName));
        foreach (
            var entry in Directory.GetFileSystemEntries(Work).Where(entry => Path.GetFileName(entry) != Locks)
        )
            Delete(entry);
    }

    public void Dispose()
    {
        if (_lock is null)
            return;
        var isEmpty = !IsUnfinished(_target) && !IsCommitting;
        try
        {
            if (isEmpty && !_isAlone)
            {
                _lock.Dispose();
                _lock = new(Path.Combine(Work, Locks), null, Name);
                isEmpty = !IsUnfinished(_target);
            }
            if (isEmpty)
                Clear();

            // NFS and Windows cannot remove a folder in which a file is open.
            _lock.Dispose();
            if (isEmpty)
                FolderLock.Remove(Path.Combine(Work, Locks));
            _newFolders.Insert(0, Work);
            RemoveNewFolders();
        }
        catch (Exception exception)
            when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            // Another run has the folder now, or it cannot be tidied. Neither changes how this run ended.
        }
        _lock.Dispose();
        _lock = null;
    }

    private static void Delete(string path)
    {
        if (Directory.Exists(path))
            Directory.Delete(path, recursive: true);
        else
            File.Delete(path);
    }

    /// <summary>The earlier fit's own, unchanged files, less any that a commit cut short has replaced already.</summary>
    private List<string> Outgoing(Manifest next) =>
        (Manifest.Read(_target) ?? Manifest.Read(Replaced)) is { } earlier
            ?
            [
                .. earlier
                    .Files.Keys.Prepend(FitFiles.Run)
                    .Distinct()
                    .Where(name =>
                        earlier.Owns(_target, name)
                        && (File.Exists(Path.Combine(Whole, name)) || !next.Files.ContainsKey(name))
                    ),
            ]
            : [];

    private bool IsOurs() =>
        !Directory.Exists(_target)
        || Directory
            .EnumerateFileSystemEntries(_target)
            .Select(entry => Path.GetFileName(entry))
            .All(name => name is WorkName or SlurmName || name.StartsWith(".jthr-", StringComparison.Ordinal))
        || IsUnfinished(_target)
        || IsCommitting
        || Manifest.Read(Name) is not null;

    private void RemoveNewFolders()
    {
        foreach (var folder in _newFolders.Where(Directory.Exists))
            if (!Directory.EnumerateFileSystemEntries(folder).Any())
                Directory.Delete(folder);
    }
}
