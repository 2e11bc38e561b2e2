namespace JointThReg.Storage;

/// <summary>Keeps two runs from writing one folder. A whole run has it alone; pieces share it, and each has its own name alone.</summary>
internal sealed class FolderLock : IDisposable
{
    /// <summary>Where a study or a sensitivity analysis has its locks.</summary>
    public const string Hidden = ".locks";

    private readonly List<IDisposable> _held = [];

    /// <param name="locks">The folder for the empty files that are locked.</param>
    /// <param name="piece">Null for a whole run.</param>
    /// <param name="shown">The folder as the user named it.</param>
    public FolderLock(string locks, string? piece, string shown)
    {
        Directory.CreateDirectory(locks);
        _held.Add(Unfinished.Run());
        try
        {
            Hold("folder", shared: piece is not null, "this folder");
            if (piece is not null)
                Hold(piece, shared: false, $"{piece.Replace('-', ' ')} of this folder");
        }
        catch
        {
            Dispose();
            throw;
        }

        void Hold(string name, bool shared, string what) =>
            _held.Add(
                FileLock.Try(Path.Combine(locks, $"{name}.lock"), shared)
                    ?? throw UserFile.Refuse(
                        shown,
                        $"Another jthr is writing {what}, which is unfinished.",
                        "Wait for it to end, or write to another folder."
                    )
            );
    }

    /// <summary>Removes the files, unless another run has taken the folder since.</summary>
    public static void Remove(string locks)
    {
        using (var held = FileLock.Try(Path.Combine(locks, "folder.lock")))
        {
            if (held is null)
                return;
            if (!OperatingSystem.IsWindows())
                Array.ForEach(Directory.GetFiles(locks), File.Delete);
        }
        Directory.Delete(locks, recursive: OperatingSystem.IsWindows());
    }

    public void Dispose()
    {
        _held.ForEach(held => held.Dispose());
        _held.Clear();
    }
}
