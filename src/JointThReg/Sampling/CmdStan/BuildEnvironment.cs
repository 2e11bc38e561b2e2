using System.Collections;

namespace JointThReg.Sampling.CmdStan;

/// <summary>
/// The environment variables that decide what make builds. conda's CmdStan links only with the compiler of its own environment, so it
/// always gets that one, and the same flags whether or not the environment is active: a batch job then finds the login node's program.
/// </summary>
internal sealed class BuildEnvironment(CmdStanInstall install)
{
    /// <summary>How the names begin of those that conda's activation sets.</summary>
    private static readonly string[] _ofActivation = ["CXX", "CPPFLAGS", "LDFLAGS"];
    private static readonly string[] _others = ["LDLIBS", "STAN", "TBB_"];

    /// <summary>Null unless this is conda's CmdStan on Linux. Elsewhere its compiler needs the rest of the activation.</summary>
    public string? CondaCompiler { get; } =
        OperatingSystem.IsLinux()
        && Path.GetDirectoryName(install.Folder) is { } bin
        && Directory.Exists(Path.Combine(bin, "..", "conda-meta"))
            ? Directory
                .EnumerateFiles(bin, "*-conda-linux-gnu-c++")
                .Order(StringComparer.Ordinal)
                .FirstOrDefault()
            : null;

    /// <summary>The user's own that count, in a fixed order.</summary>
    public IEnumerable<(string Name, string Value)> Flags =>
        Variables()
            .Where(variable =>
                variable.Name == "O"
                || (
                    variable.Name != "STAN_NUM_THREADS"
                    && Begins(variable.Name, CondaCompiler is null ? [.. _ofActivation, .. _others] : _others)
                )
            );

    /// <summary>What make gets in place of the user's; null removes one.</summary>
    public Dictionary<string, string?> Changes()
    {
        // A make that runs jthr must not pass on its -n or -t, and we read the messages in English.
        Dictionary<string, string?> changes = new()
        {
            ["MAKEFLAGS"] = null,
            ["MFLAGS"] = null,
            ["LC_ALL"] = "C",
        };
        if (CondaCompiler is null)
            return changes;
        foreach (var (name, _) in Variables().Where(variable => Begins(variable.Name, _ofActivation)))
            changes[name] = null;
        // By name, since a makefile cannot take every path. The optimisation is what activation would give.
        changes["PATH"] =
            $"{Path.GetDirectoryName(CondaCompiler)}:{Environment.GetEnvironmentVariable("PATH")}";
        (changes["CXX"], changes["CPPFLAGS"], changes["O"]) = (
            Path.GetFileName(CondaCompiler),
            "-DNDEBUG",
            Environment.GetEnvironmentVariable("O") ?? "2"
        );
        return changes;
    }

    private static bool Begins(string name, string[] prefixes) =>
        prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    private static IEnumerable<(string Name, string Value)> Variables() =>
        Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .Select(entry => ($"{entry.Key}", $"{entry.Value}"))
            .OrderBy(variable => $"{variable.Item1}=", StringComparer.Ordinal);
}
