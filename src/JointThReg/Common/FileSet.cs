namespace JointThReg.Common;

/// <summary>A few named files that a command writes into a folder. The folder's other files are never touched.</summary>
internal sealed class FileSet
{
    private readonly string _folder;
    private readonly string[] _names;
    private readonly bool _force;

    /// <summary>Refuses at once, before any work, a place where writing would destroy something.</summary>
    /// <param name="names">The first is put in place last, so that a folder which has it has the rest.</param>
    public FileSet(string folder, bool force, params string[] names)
    {
        (_folder, _force, _names) = (folder, force, names);
        if (string.IsNullOrWhiteSpace(folder))
            throw new InputException("The output folder has no name.", "Give one after --out.");
        for (var above = Path.GetFullPath(folder); above is not null; above = Path.GetDirectoryName(above))
            if (File.Exists(above))
                throw Refusal(above, "This is a file, not a folder.");
        if (File.Exists(Path.Combine(folder, "run.json")) && Directory.Exists(Path.Combine(folder, "draws")))
            throw Refusal(folder, "This folder holds a fit, whose files stay as they are.");
        foreach (var file in names.Select(name => Path.Combine(folder, name)))
        {
            if (Directory.Exists(file))
                throw Refusal(file, "This is a folder, not a file.");
            if (Path.Exists(file) && !force)
                throw Refusal(file, "The file exists.", ", or add --force to replace it");
        }
    }

    /// <summary>Earlier files stay as they are until all the new ones are whole.</summary>
    /// <param name="write">Writes every file into the folder that it is given.</param>
    public void Write(Action<string> write, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var staging = Directory.CreateDirectory(
            Path.Combine(_folder, $".partial-{Path.GetRandomFileName()}")
        );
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

    private static InputException Refusal(string path, string message, string alternative = "") =>
        new(new Problem(message, $"Choose another --out{alternative}.") { File = path });
}
