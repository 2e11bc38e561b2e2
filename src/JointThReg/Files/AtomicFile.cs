using System.Text;

namespace JointThReg.Files;

/// <summary>Writes a file so that, even after a power cut, its name holds either all of the old content or all of the new.</summary>
internal static class AtomicFile
{
    private const string Prefix = ".jthr-draft-";

    public static bool IsDraft(string path) =>
        Path.GetFileName(path).StartsWith(Prefix, StringComparison.Ordinal);

    public static void WriteText(string path, string text) =>
        Write(path, file => file.Write(Encoding.UTF8.GetBytes(text)));

    public static void Copy(string source, string path)
    {
        using var file = File.OpenRead(source);
        Write(path, file.CopyTo);
    }

    /// <param name="write">Leaves the stream open. It may seek, and read what it wrote.</param>
    public static void Write(string path, Action<Stream> write)
    {
        // Unique across machines, as several may write the same name at once.
        var draft = Path.Combine(
            Path.GetDirectoryName(Path.GetFullPath(path))!,
            Prefix + Guid.NewGuid().ToString("N")
        );
        using var unfinished = Unfinished.Draft(draft);
        try
        {
            using (
                var file = new FileStream(
                    draft,
                    FileMode.CreateNew,
                    FileAccess.ReadWrite,
                    FileShare.Read,
                    1 << 16
                )
            )
            {
                write(file);
                file.Flush(flushToDisk: true);
            }
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
