using System.Text.RegularExpressions;

namespace JointThReg.Sampling.CmdStan;

/// <summary>A folder with CmdStan's makefile in it.</summary>
/// <param name="Version">As the makefile states it; a folder's name can be anything.</param>
internal sealed partial record CmdStanInstall(string Folder, Version Version)
{
    public static Version Oldest { get; } = new(2, 32);

    public static string ExecutableSuffix => OperatingSystem.IsWindows() ? ".exe" : "";

    /// <summary>It has just passed <see cref="Toolchain"/>'s checks, so a compile need not try the linker again.</summary>
    public bool IsChecked { get; init; }

    public string Stanc => Path.Combine(Folder, "bin", "stanc" + ExecutableSuffix);

    /// <summary>Holds the one shared library that a compiled program needs.</summary>
    public string TbbFolder => Path.Combine(Folder, "stan", "lib", "stan_math", "lib", "tbb");

    public string Make =>
        Environment.GetEnvironmentVariable("MAKE") is { Length: > 0 } make ? make
        : new BuildEnvironment(this).CondaCompiler is not null
        && Path.Combine(Path.GetDirectoryName(Folder)!, "make") is var condas
        && File.Exists(condas)
            ? condas
        : OperatingSystem.IsWindows() && Version < new Version(2, 35) ? "mingw32-make"
        : "make";

    /// <summary>Why it cannot be used, as far as its files show; null if it can.</summary>
    public string? Fault =>
        Version < Oldest ? $"CmdStan {Version} in {Folder} is too old: jthr needs {Oldest} or later."
        : !File.Exists(Stanc) ? $"CmdStan {Version} in {Folder} is not built: run '{Make} build' there."
        : null;

    /// <summary>Null if the folder is not an install.</summary>
    public static CmdStanInstall? At(string folder)
    {
        folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        try
        {
            var line = VersionLine().Match(File.ReadAllText(Path.Combine(folder, "makefile")));
            return Version.TryParse(line.Groups[1].Value, out var version) ? new(folder, version) : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^CMDSTAN_VERSION\s*:?=\s*(\d+\.\d+\.\d+)", RegexOptions.Multiline)]
    private static partial Regex VersionLine();
}
