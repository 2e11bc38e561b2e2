namespace JointThReg.Files;

/// <summary>The one step from a path to bytes that can be read more than once, for data and model files alike.</summary>
internal static class UserFile
{
    public const long MaxBytes = 2L << 30;

    private const int MostInMemory = 64 << 20;

    public static Stream Open(string path)
    {
        if (Directory.Exists(path))
            throw Refuse(path, "This is a folder.", "Name a file.");
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            if (file.CanSeek)
                return file;
            using (file)
                return Copy(file, path);
        }
        catch (Exception e)
            when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                && Disk.Shortage(e) is null
            )
        {
            throw Refuse(path, "There is no such file.", "Check the name and the folder.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException && Disk.Shortage(e) is null)
        {
            throw Refuse(path, "The file cannot be read.", e.Message);
        }
    }

    /// <summary>What a pipe gives: in memory while that is little, and then in a file that only we can read.</summary>
    public static Stream Copy(Stream pipe, string name)
    {
        Stream copy = new MemoryStream();
        try
        {
            var buffer = new byte[1 << 16];
            while (pipe.Read(buffer) is > 0 and var count)
            {
                if (copy.Position + count > MaxBytes)
                    throw TooLarge(name);
                copy.Write(buffer, 0, count);
                if (copy is MemoryStream { Length: > MostInMemory } memory)
                    memory.WriteTo(copy = Scratch());
            }
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    public static InputException TooLarge(string path) =>
        Refuse(
            path,
            "The file is over 2 GB unpacked, the most that is read.",
            "Remove the columns that the model does not use."
        );

    public static InputException Refuse(string place, string message, string remedy) =>
        new(new Problem(message, remedy) { File = place });

    /// <summary>A temporary file that only we can read, and that goes when it is closed.</summary>
    public static FileStream Scratch()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None
        );
        // With no name, participants' data cannot outlive a process that is killed.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return file;
    }
}
