namespace JointThReg.Storage;

/// <summary>The tables, report and figures of a study or a sensitivity analysis. Their hashes are kept, to tell them from files that the user has edited.</summary>
internal sealed class ResultFiles(string folder, List<string> notes)
{
    public const string Record = ".written.json";

    private readonly Dictionary<string, string> _hashes = JsonFile.Read<Dictionary<string, string>>(
        Path.Combine(folder, Record),
        "Delete it."
    ) ?? [];

    /// <summary>Renames a file of the user's, and notes that.</summary>
    public static void SetAside(string folder, string name, List<string> notes)
    {
        var kept = FileSwap.FreeName(Path.Combine(folder, name));
        File.Move(Path.Combine(folder, name), kept);
        notes.Add($"Your own or edited {name} was kept as {Path.GetFileName(kept)}.");
    }

    public void Remove(string name)
    {
        Spare(name, null);
        File.Delete(Path.Combine(folder, name));
    }

    /// <summary>Removes every file that was written.</summary>
    /// <returns>Whether there was any.</returns>
    public bool Clear()
    {
        var names = _hashes.Keys.Where(Manifest.StaysInside).ToList();
        // In reverse, as the file that is written last stands for the whole.
        foreach (var name in Enumerable.Reverse(names).Where(name => File.Exists(Path.Combine(folder, name))))
            Remove(name);
        _hashes.Clear();
        File.Delete(Path.Combine(folder, Record));
        return names.Count > 0;
    }

    public void Write(string name, string text)
    {
        Spare(name, RunIdentity.Hash(text));
        AtomicFile.WriteText(Path.Combine(folder, name), text);
        _hashes[name] = RunIdentity.Hash(text);
        AtomicFile.WriteText(Path.Combine(folder, Record), Json.Text(_hashes));
    }

    private void Spare(string name, string? next)
    {
        if (
            Path.Combine(folder, name) is var path
            && File.Exists(path)
            && Manifest.Hash(path) is var hash
            && hash != next
            && hash != _hashes.GetValueOrDefault(name)
        )
            SetAside(folder, name, notes);
    }
}
