namespace JointThReg.Files;

/// <summary>The system's advisory lock on a file. It ends with its process, however that ends, so none is ever stale.</summary>
internal static class FileLock
{
    public static TimeSpan Pause { get; } = TimeSpan.FromMilliseconds(100);

    /// <summary>Null if another process's lock is in the way.</summary>
    /// <param name="shared">With other shared locks.</param>
    public static FileStream? Try(string path, bool shared = false)
    {
        try
        {
            // NFS grants a shared lock only to a reader, and a sole one only to a writer.
            return shared
                ? new(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read)
                : new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        // EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.
        catch (IOException exception) when (exception.HResult is 11 or 35 or unchecked((int)0x80070020))
        {
            return null;
        }
    }

    public static FileStream Wait(string path, CancellationToken cancellation)
    {
        while (true)
        {
            if (Try(path) is { } held)
                return held;
            cancellation.WaitHandle.WaitOne(Pause);
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
