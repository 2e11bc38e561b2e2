using JointThReg.Common;

namespace JointThReg.Output;

/// <summary>
/// Keeps two runs from writing one folder. A whole run has it alone; pieces share it, and each has its own name alone.
/// These are the system's advisory locks, which end with their process however it ends, so none is ever stale.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    private readonly List<FileStream> _held = [];

    /// <param name="locks">The folder for the empty files that are locked.</param>
    /// <param name="piece">Null for a whole run.</param>
    /// <param name="shown">The folder as the user named it.</param>
    public FolderLock(string locks, string? piece, string shown)
    {
        Directory.CreateDirectory(locks);
        try
        {
            Hold(Path.Combine(locks, "folder.lock"), alone: piece is null, "this folder");
            if (piece is not null)
                Hold(
                    Path.Combine(locks, $"{piece}.lock"),
                    alone: true,
                    $"{piece.Replace('-', ' ')} of this folder"
                );
        }
        catch
        {
            Dispose();
            throw;
        }

        void Hold(string path, bool alone, string what)
        {
            try
            {
                // NFS grants a shared lock only to a reader, and a sole one only to a writer.
                _held.Add(
                    new FileStream(
                        path,
                        FileMode.OpenOrCreate,
                        alone ? FileAccess.ReadWrite : FileAccess.Read,
                        alone ? FileShare.None : FileShare.Read
                    )
                );
            }
            catch (IOException) when (File.Exists(path))
            {
                throw new InputException(
                    new Problem(
                        $"Another jthr is writing {what}.",
                        "Wait for it to end, or choose another folder with --out."
                    )
                    {
                        File = shown,
                    }
                );
            }
        }
    }

    public void Dispose()
    {
        _held.ForEach(file => file.Dispose());
        _held.Clear();
    }
}
