namespace JointThReg.Storage;

/// <summary>Refuses, before any work is done, an output folder that cannot take the results.</summary>
internal static class WritableFolder
{
    public const string Remedy = "Choose another with --out.";

    /// <summary>For a command that works in the folder that it reads.</summary>
    public const string CopyRemedy = "Copy the folder to a place that you can write to.";

    public static void RequireName(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("The name of the output folder is empty.", "Give a name.");
        if (File.Exists(path))
            throw UserFile.Refuse(path, "This is a file, not a folder.", "Choose another name with --out.");
    }

    /// <summary>Other than locks and drafts. Ask before reading a folder's plan, which another piece may be writing just now.</summary>
    public static bool HasFiles(string path) =>
        Directory.Exists(path)
        && Directory
            .EnumerateFileSystemEntries(path)
            .Any(entry => Path.GetFileName(entry) != FolderLock.Hidden && !AtomicFile.IsDraft(entry));

    /// <inheritdoc cref="Try{T}"/>
    public static void Try(string path, Action write) => Try(path, () =>
        {
            write();
            return true;
        });

    /// <summary>Runs the first writes to a folder, and words their failure.</summary>
    public static T Try<T>(string path, Func<T> write, string remedy = Remedy)
    {
        try
        {
            return write();
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException && Disk.Shortage(exception) is null)
        {
            throw UserFile.Refuse(path, $"The folder cannot be written ({exception.Message})", remedy);
        }
    }
}
