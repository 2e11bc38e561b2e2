namespace JointThReg.Tests.Support;

/// <summary>Finds the files that tests read.</summary>
internal static class Repo
{
    public static string Root { get; } = FindRoot();

    public static string File(params string[] parts) => Path.Combine([Root, .. parts]);

    public static string Reference(string name) => File("tests", "JointThReg.Tests", "Reference", name);

    /// <summary>A public data set that the project may not ship; the test skips without it.</summary>
    public static string SharedData(string name)
    {
        var path = Path.GetFullPath(File("..", "shared", "data", name));
        Assert.SkipUnless(System.IO.File.Exists(path), $"Needs ../shared/data/{name}.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "JointThReg.sln")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
