using JointThReg.Common;
using JointThReg.Model;
using JointThReg.Specification;

namespace JointThReg.Sampling.CmdStan.Emit;

/// <summary>Where <c>jthr stan</c> puts a program and its data. Other files in the folder are never touched.</summary>
internal sealed class StanFolder
{
    public const string Program = "model.stan";
    public const string Data = "data.json";

    private static readonly string[] _files = [Program, Data];

    private readonly string _path;
    private readonly bool _force;

    /// <summary>Refuses at once, before any work, a place where writing would destroy something.</summary>
    public StanFolder(string path, bool force)
    {
        (_path, _force) = (path, force);
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("The output folder has no name.", "Give one after --out.");
        for (var above = Path.GetFullPath(path); above is not null; above = Path.GetDirectoryName(above))
            if (File.Exists(above))
                throw UserFile.Refuse(above, "This is a file, not a folder.", "Choose another --out.");
        // A fit's own program and data are its record of what ran.
        if (File.Exists(Path.Combine(path, "run.json")) && Directory.Exists(Path.Combine(path, "draws")))
            throw UserFile.Refuse(path, "This folder holds a fit.", "Choose another --out.");
        foreach (var file in _files.Select(name => Path.Combine(path, name)))
        {
            if (Directory.Exists(file))
                throw UserFile.Refuse(file, "This is a folder, not a file.", "Choose another --out.");
            if (Path.Exists(file) && !force)
                throw UserFile.Refuse(
                    file,
                    "The file exists.",
                    "Choose another --out, or add --force to replace it."
                );
        }
    }

    /// <summary>Earlier files stay as they are until both new ones are whole.</summary>
    public void Write(JointModel model, StanForm form, CancellationToken cancellation)
    {
        var staging = Directory.CreateDirectory(Path.Combine(_path, $".partial-{Path.GetRandomFileName()}"));
        try
        {
            File.WriteAllText(Staged(Program), StanProgram.Emit(model, form));
            StanData.Write(Staged(Data), model, form);
            cancellation.ThrowIfCancellationRequested();
            foreach (var name in _files)
                File.Move(Staged(name), Path.Combine(_path, name), overwrite: _force);
        }
        finally
        {
            staging.Delete(recursive: true);
        }

        string Staged(string name) => Path.Combine(staging.FullName, name);
    }
}
