using JointThReg.Storage;

namespace JointThReg.Tests.Support;

internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("jthr-test-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>Copies a folder from under Reference to this name, and returns the original's path.</summary>
    public string CopyReference(string fixture, string name)
    {
        var source = Repo.Reference(fixture);
        foreach (var file in FitFiles.In(source))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(this[$"{name}/{file}"]));
            File.Copy(Path.Combine(source, file), this[$"{name}/{file}"]);
        }
        return source;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
