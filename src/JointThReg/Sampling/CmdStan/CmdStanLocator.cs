namespace JointThReg.Sampling.CmdStan;

/// <summary>Looks for CmdStan where cmdstanr, cmdstanpy and conda put it.</summary>
internal static class CmdStanLocator
{
    public const string HowToInstall =
        "Install CmdStan 2.32 or later with 'conda install -c conda-forge cmdstan', with cmdstanr::install_cmdstan() in R "
        + "or with cmdstanpy's install_cmdstan, or name the folder of one with --cmdstan or CMDSTAN.";

    private static string InConda => OperatingSystem.IsWindows() ? @"Library\bin\cmdstan" : "bin/cmdstan";

    public static CmdStanSearch Find(string? folder) => Find(folder, Environment.GetEnvironmentVariable);

    /// <summary>A folder that the user named is final: another install in its place would be a silent change.</summary>
    public static CmdStanSearch Find(string? folder, Func<string, string?> environment)
    {
        if (folder is not null)
            return Named(folder, "--cmdstan");
        if (environment("CMDSTAN") is { Length: > 0 } variable)
            return Named(variable, "CMDSTAN");

        CmdStanSearch?[] found =
        [
            Under("CONDA_PREFIX", InConda, "conda"),
            Under(OperatingSystem.IsWindows() ? "USERPROFILE" : "HOME", ".cmdstan", "~/.cmdstan"),
        ];
        return found.OfType<CmdStanSearch>().OrderBy(search => search.Install is null).FirstOrDefault()
            ?? new(Install: null);

        CmdStanSearch? Under(string variable, string path, string source) =>
            environment(variable) is { Length: > 0 } root ? In(Path.Combine(root, path), source) : null;
    }

    private static CmdStanSearch Named(string folder, string source) =>
        In(folder, source)
        ?? new(null, source, $"{source} names '{folder}', which holds no readable makefile of CmdStan.");

    /// <summary>The folder itself, or the install of the conda environment that it is, or else the newest usable install directly inside it.</summary>
    private static CmdStanSearch? In(string folder, string source)
    {
        if (!Directory.Exists(folder))
            return null;
        var install = CmdStanInstall.At(folder)
            ?? CmdStanInstall.At(Path.Combine(folder, InConda))
            ?? Directory
                .EnumerateDirectories(folder, "cmdstan-*", new EnumerationOptions())
                .Select(CmdStanInstall.At)
                .OfType<CmdStanInstall>()
                .OrderBy(candidate => candidate.Fault is not null)
                .ThenByDescending(candidate => candidate.Version)
                .ThenBy(candidate => Path.GetFileName(candidate.Folder).Contains("-rc"))
                .ThenByDescending(candidate => candidate.Folder, StringComparer.Ordinal)
                .FirstOrDefault();
        return install is null ? null : new(install.Fault is null ? install : null, source, install.Fault);
    }
}
