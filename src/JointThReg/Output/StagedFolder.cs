using JointThReg.Common;

namespace JointThReg.Output;

/// <summary>
/// A hidden folder in which a fit is written, and which becomes the fit folder only when whole. It lies beside a
/// new target. It lies inside one that exists, which may be a mount point, a link or the current directory.
/// </summary>
internal sealed class StagedFolder : IDisposable
{
    private const string Prefix = ".jthr-partial-";

    private readonly string _name;
    private readonly string _target;
    private readonly bool _force;
    private readonly List<string> _newParents = [];
    private bool _keep;

    /// <summary>Throws now, before any work is done, if the results could not be put in <paramref name="target"/>.</summary>
    public StagedFolder(string target, bool force)
    {
        if (string.IsNullOrWhiteSpace(target))
            throw new InputException("The name of the output folder is empty.", "Give a name.");
        (_name, _force) = (target, force);
        _target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(target));
        var home = Directory.Exists(_target) ? _target : Path.GetDirectoryName(_target)!;
        Root = Path.Combine(home, Prefix + Guid.NewGuid().ToString("N")[..12]);
        try
        {
            EarlierFit();
            for (
                var parent = home;
                parent is not null && !Path.Exists(parent);
                parent = Path.GetDirectoryName(parent)
            )
                _newParents.Add(parent);
            Directory.CreateDirectory(Root);
            // The target's own name may be one that the file system refuses.
            Directory
                .CreateDirectory(Path.Combine(Root, Path.GetFileName(_target), "probe"))
                .Parent!.Delete(recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw Refusal(
                $"The folder cannot be written ({exception.Message})",
                "Choose another with --out."
            );
        }
    }

    /// <summary>Where to write the files.</summary>
    public string Root { get; }

    /// <summary>Puts the files in place. Returns a sentence for each file of the user's that had to be renamed.</summary>
    public IReadOnlyList<string> Commit()
    {
        try
        {
            if (Path.Exists(_target))
                return FileSwap.Run(Root, _target, EarlierFit());
            Directory.Move(Root, _target);
            return [];
        }
        catch (Exception exception)
            when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            _keep = true;
            var cause =
                exception is InputException ? "it changed while the fit ran" : exception.Message.TrimEnd('.');
            throw new EngineException(
                $"The results could not be moved to {_name}: {cause}. They are whole, in {Root}.",
                exception
            );
        }
    }

    public void Dispose()
    {
        if (_keep)
            return;
        if (Directory.Exists(Root))
            Directory.Delete(Root, recursive: true);
        foreach (var parent in _newParents.Where(Directory.Exists))
            if (!Directory.EnumerateFileSystemEntries(parent).Any())
                Directory.Delete(parent);
    }

    /// <summary>The fit that will be replaced; null if the target is new or empty.</summary>
    private Manifest? EarlierFit()
    {
        if (File.Exists(_target))
            throw Refusal("This is a file, not a folder.", "Choose another name with --out.");
        if (
            !Directory.Exists(_target)
            || Directory
                .EnumerateFileSystemEntries(_target)
                .All(path => Path.GetFileName(path).StartsWith(Prefix, StringComparison.Ordinal))
        )
            return null;
        var manifest = Manifest.Read(_name)
            ?? throw Refusal(
                "This folder is not empty and is not a jthr fit, so even --force will not replace it.",
                "Choose another with --out."
            );
        return _force
            ? manifest
            : throw Refusal(
                "This folder already holds a fit.",
                "Choose another with --out, or replace it with --force."
            );
    }

    private InputException Refusal(string message, string remedy) =>
        new(new Problem(message, remedy) { File = _name });
}
