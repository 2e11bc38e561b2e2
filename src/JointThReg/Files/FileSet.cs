namespace JointThReg.Files;

/// <summary>A few named files that a command writes into a folder. The folder's other files are never touched.</summary>
internal sealed class FileSet
{
    private readonly string _folder;
    private readonly string[] _names;
    private readonly bool _force;
    private readonly string _flag;

    /// <inheritdoc cref="FileSet(string, bool, string[], string)"/>
    public FileSet(string folder, bool force, params string[] names)
        : this(folder, force, names, "--out") { }

    /// <summary>Refuses at once, before any work, a place where writing would destroy something.</summary>
    /// <param name="names">The first is put in place last, so that a folder which has it has the rest.</param>
    /// <param name="flag">The one that named the folder.</param>
    public FileSet(string folder, bool force, string[] names, string flag)
    {
        (_folder, _force, _names, _flag) = (folder, force, names, flag);
        if (string.IsNullOrWhiteSpace(folder))
            throw new InputException("The output folder has no name.", $"Give one after {flag}.");
        for (var above = Path.GetFullPath(folder); above is not null; above = Path.GetDirectoryName(above))
            if (File.Exists(above))
                throw Refusal(above, "This is a file, not a folder.");
        if (File.Exists(Path.Combine(folder, "run.json")) && Directory.Exists(Path.Combine(folder, "draws")))
            throw Refusal(folder, "This folder holds a fit, whose files stay as they are.");
        foreach (var file in names.Select(name => Path.Combine(folder, name)))
        {
            if (Directory.Exists(file))
                throw Refusal(file, "This is a folder, not a file.");
            if (Path.GetDirectoryName(Path.GetFullPath(file)) is "/dev" or "/dev/fd")
                throw Refusal(file, "This is a device, not a file.", ", or leave it out");
            if (Path.Exists(file) && !force)
                throw Refusal(file, "The file exists.", ", or add --force to replace it");
        }
    }

    /// <summary>Refuses to replace a file that the command reads, even with --force.</summary>
    public void Spare(params string?[] inputs)
    {
        var read = inputs.Where(File.Exists).Select(path => Real(path!)).ToHashSet();
        foreach (var file in _names.Select(name => Path.Combine(_folder, name)))
            if (read.Contains(Path.GetFullPath(file)))
                throw Refusal(file, "This is one of the input files.");

        static string Real(string path) =>
            File.ResolveLinkTarget(path, true)?.FullName ?? Path.GetFullPath(path);
    }

    /// <summary>Earlier files stay as they are until all the new ones are whole.</summary>
    /// <param name="write">Writes every file into the folder that it is given.</param>
    public void Write(Action<string> write, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var staging = Directory.CreateDirectory(
            Path.Combine(_folder, $".partial-{Path.GetRandomFileName()}")
        );
        using var unfinished = Unfinished.Draft(staging.FullName);
        try
        {
            write(staging.FullName);
            cancellation.ThrowIfCancellationRequested();
            foreach (var name in _names.Reverse())
                File.Move(
                    Path.Combine(staging.FullName, name),
                    Path.Combine(_folder, name),
                    overwrite: _force
                );
        }
        finally
        {
            staging.Delete(recursive: true);
        }
    }

    private InputException Refusal(string path, string message, string alternative = "") =>
        UserFile.Refuse(path, message, $"Choose another {_flag}{alternative}.");
}
