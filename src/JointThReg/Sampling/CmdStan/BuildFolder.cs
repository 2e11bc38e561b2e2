namespace JointThReg.Sampling.CmdStan;

/// <summary>A temporary place for one compile, at a path that make and the shell can take.</summary>
internal sealed class BuildFolder : IDisposable
{
    private readonly string _root;

    public BuildFolder(CmdStanInstall install, CompileCache cache)
    {
        string[] parents =
        [
            cache.Folder,
            Path.GetTempPath(),
            .. OperatingSystem.IsWindows() ? [] : new[] { "/tmp" },
        ];
        var parent = parents.FirstOrDefault(folder => IsPlain(folder) && Directory.Exists(folder))
            ?? throw new EngineException(
                $"make cannot work in {cache.Folder}. Set JTHR_CACHE to a folder with only letters and digits in its path."
            );
        _root = Path.Combine(parent, "jthr-build-" + Guid.NewGuid().ToString("N"));
        if (OperatingSystem.IsWindows())
            Directory.CreateDirectory(_root);
        else
            Directory.CreateDirectory(
                _root,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );

        // Links need a privilege on Windows.
        IsMirrored =
            !OperatingSystem.IsWindows()
            && !(IsPlain(RealPath(install.Folder)) && IsWritable(install.Folder));
        MakeFolder = IsMirrored ? Path.Combine(_root, "install") : install.Folder;
        if (IsMirrored)
            Mirror(install.Folder, MakeFolder, ["src", "cmdstan"]);
    }

    public string Source => Path.Combine(_root, "model.stan");

    public string Executable => Path.Combine(_root, "model" + CmdStanInstall.ExecutableSuffix);

    /// <summary>For a file of the build's own.</summary>
    public string this[string name] => Path.Combine(_root, name).Replace('\\', '/');

    /// <summary>Where to run make.</summary>
    public string MakeFolder { get; }

    /// <summary>The install is read-only or has a path that make cannot take, so make runs in a tree of links to it.</summary>
    public bool IsMirrored { get; }

    /// <summary>A precompiled header would be written into the install, or be thrown away with the mirror.</summary>
    public string[] MakeArguments =>
        [.. IsMirrored ? new[] { "PRECOMPILED_HEADERS=false" } : [], Executable.Replace('\\', '/')];

    public void Dispose() => Scratch.Delete(_root);

    private static bool IsPlain(string path) =>
        (
            OperatingSystem.IsWindows() ? path.Replace('\\', '/').Replace(":/", "/").Replace('~', '_') : path
        ).All(c => char.IsLetterOrDigit(c) || c is '/' or '.' or '_' or '-' or '+' or '@');

    /// <summary>make sees its working folder with every link resolved.</summary>
    private static string RealPath(string folder) =>
        Directory.ResolveLinkTarget(folder, returnFinalTarget: true) is { } target ? RealPath(target.FullName)
        : Path.GetDirectoryName(folder) is { } parent
            ? Path.Combine(RealPath(parent), Path.GetFileName(folder))
        : folder;

    private static bool IsWritable(string folder)
    {
        try
        {
            File.Create(Path.Combine(folder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose)
                .Dispose();
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <param name="written">The path of folders that make writes in, which must be real.</param>
    private static void Mirror(string source, string target, ReadOnlySpan<string> written)
    {
        Directory.CreateDirectory(target);
        foreach (var entry in new DirectoryInfo(source).EnumerateFileSystemInfos())
        {
            var link = Path.Combine(target, entry.Name);
            if (entry is DirectoryInfo && written is [var next, .. var rest] && entry.Name == next)
                Mirror(entry.FullName, link, rest);
            // The compiler would rewrite a dependency file through its link.
            else if (entry.Extension != ".d")
                File.CreateSymbolicLink(link, entry.FullName);
        }
    }
}
