using CliWrap;
using CliWrap.Buffered;

namespace JointThReg.Tests.Support;

/// <summary>Runs the built tool as a real process.</summary>
internal static class Jthr
{
    public static Command Command(TempFolder folder, params string[] arguments) =>
        CliWrap
            .Cli.Wrap("dotnet")
            .WithArguments([Path.Combine(AppContext.BaseDirectory, "jthr.dll"), .. arguments])
            .WithWorkingDirectory(folder.Root)
            // Hides the machine's CmdStan, so that a test gets the built-in engine unless it asks for the other.
            .WithEnvironmentVariables(environment =>
                environment
                    .Set("CMDSTAN", null)
                    .Set("CONDA_PREFIX", null)
                    .Set("HOME", folder.Root)
                    .Set("USERPROFILE", folder.Root)
            )
            .WithValidation(CommandResultValidation.None);

    public static async Task<BufferedCommandResult> RunAsync(TempFolder folder, params string[] arguments) =>
        await Command(folder, arguments).ExecuteBufferedAsync(TestContext.Current.CancellationToken);

    public static Task<BufferedCommandResult> SucceedAsync(TempFolder folder, params string[] arguments) =>
        ExpectAsync(0, folder, arguments);

    /// <summary>Runs the tool and fails the test, with its messages, unless it exits with this code.</summary>
    public static async Task<BufferedCommandResult> ExpectAsync(
        int exitCode,
        TempFolder folder,
        params string[] arguments
    )
    {
        var result = await RunAsync(folder, arguments);
        Assert.True(
            result.ExitCode == exitCode,
            $"Exit {result.ExitCode}\n{result.StandardError}{result.StandardOutput}"
        );
        return result;
    }

    /// <summary>Fails the test unless the tool exits with 2 and says this.</summary>
    public static async Task RefuseAsync(TempFolder folder, string[] arguments, string message)
    {
        var run = await RunAsync(folder, arguments);
        Assert.True(
            run.ExitCode == 2 && run.StandardError.Contains(message),
            $"Exit {run.ExitCode}: {run.StandardError}"
        );
    }
}
