using System.ComponentModel;
using CliWrap;

namespace JointThReg.Sampling.CmdStan;

/// <summary>Runs make, a compiler or a chain. Cancelling ends the process and everything that it started.</summary>
internal static class ChildProcess
{
    /// <summary>What a shell reports for a command that it cannot find.</summary>
    public const int NotStarted = 127;

    public static Command Make(CmdStanInstall install, string folder, params IEnumerable<string> arguments) =>
        Cli.Wrap(install.Make)
            .WithArguments(arguments)
            .WithWorkingDirectory(folder)
            .WithEnvironmentVariables(new BuildEnvironment(install).Changes());

    public static Command Model(
        CmdStanInstall install,
        string executable,
        string folder,
        IEnumerable<string> arguments
    )
    {
        // The path to TBB that is linked into the program is gone if it was built in a mirror of the install.
        var variable =
            OperatingSystem.IsWindows() ? "PATH"
            : OperatingSystem.IsMacOS() ? "DYLD_LIBRARY_PATH"
            : "LD_LIBRARY_PATH";
        var libraries = Environment.GetEnvironmentVariable(variable) is { Length: > 0 } others
            ? install.TbbFolder + Path.PathSeparator + others
            : install.TbbFolder;
        return Cli.Wrap(executable)
            .WithArguments(arguments)
            .WithWorkingDirectory(folder)
            .WithEnvironmentVariables(environment =>
                environment.Set(variable, libraries).Set("STAN_NUM_THREADS", null)
            );
    }

    /// <param name="onLine">Gets the lines of both streams, from two threads.</param>
    /// <returns>The exit code, which is 128 plus the signal's number for a process that a signal ended.</returns>
    public static async Task<int> RunAsync(
        Command command,
        Action<string> onLine,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            var result = await command
                .WithStandardOutputPipe(PipeTarget.ToDelegate(onLine))
                .WithStandardErrorPipe(PipeTarget.ToDelegate(onLine))
                .WithValidation(CommandResultValidation.None)
                .ExecuteAsync(cancellation);
            return result.ExitCode;
        }
        catch (Win32Exception exception)
        {
            var reason = new Win32Exception(
                (exception.InnerException as Win32Exception ?? exception).NativeErrorCode
            );
            onLine($"error: {command.TargetFilePath} could not be started: {reason.Message}");
            return NotStarted;
        }
    }
}
