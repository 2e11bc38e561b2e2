using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace JointThReg.Sampling.CmdStan;

/// <summary>
/// Compiled programs, a folder for each program, install and set of flags; make itself looks at timestamps only.
/// An executable appears by a rename, so one that is there is whole.
/// </summary>
internal sealed class CompileCache(string folder)
{
    public string Folder { get; } = Path.GetFullPath(folder);

    public static CompileCache Default =>
        new(
            Variable("JTHR_CACHE")
                ?? Path.Combine(
                    Variable(OperatingSystem.IsWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME")
                        ?? Path.Combine(Variable("HOME") ?? ".", ".cache"),
                    "jthr"
                )
        );

    public string ExecutableOf(CmdStanInstall install, string program)
    {
        string[] settings =
        [
            Path.Combine(install.Folder, "make", "local"),
            Path.Combine(
                Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
                ".config",
                "stan",
                "make.local"
            ),
        ];
        var flags = new BuildEnvironment(install).Flags.Select(flag => $"{flag.Name}={flag.Value}");
        var key = Hash([
            program,
            install.Folder,
            $"{install.Version}",
            // A cluster's nodes share a home folder, but not always a kind of processor.
            RuntimeInformation.RuntimeIdentifier,
            .. settings.Select(file => File.Exists(file) ? File.ReadAllText(file) : ""),
            .. flags,
        ]);
        return Path.Combine(Folder, "stan", key, "model" + CmdStanInstall.ExecutableSuffix);
    }

    /// <summary>The variables with which another process finds the same programs.</summary>
    public IEnumerable<(string Name, string Value)> VariablesFor(CmdStanInstall install) =>
        new BuildEnvironment(install).Flags.Prepend(("JTHR_CACHE", Folder));

    /// <summary>
    /// Waits for the sole right to run make in the install, which writes there without locks of its own. The system
    /// releases the lock however its holder ends.
    /// </summary>
    public async Task<IDisposable> LockAsync(
        CmdStanInstall install,
        Action waiting,
        CancellationToken cancellation
    )
    {
        var path = Path.Combine(Folder, "stan", Hash([install.Folder]) + ".lock");
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                if (FileLock.Try(path) is { } held)
                    return held;
                if (attempt == 0)
                    waiting();
                await Task.Delay(FileLock.Pause, cancellation);
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                throw new EngineException(
                    $"The cache of compiled programs, {Folder}, cannot be written: {exception.Message} "
                        + "Set JTHR_CACHE to a folder that can.",
                    exception
                );
            }
        }
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static string Hash(string[] parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts))), 0, 12);
}
