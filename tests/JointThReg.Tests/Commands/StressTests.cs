using System.Diagnostics;
using CliWrap;
using CliWrap.Buffered;
using JointThReg.Files;

namespace JointThReg.Tests.Commands;

/// <summary>Signals, and a system that gives no room.</summary>
public sealed class StressTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory(Timeout = 60_000)]
    [InlineData("validate", "TERM", 143)]
    [InlineData("fit", "INT", 130)]
    public async Task A_signal_ends_a_stage_that_does_not_listen_for_it(
        string command,
        string signal,
        int exitCode
    )
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        var start = new ProcessStartInfo("env", $"--default-signal=INT {Jthr.Command(_folder, command, "-")}")
        {
            WorkingDirectory = _folder.Root,
            RedirectStandardInput = true,
            RedirectStandardError = true,
        };
        using var run = Process.Start(start);
        // More than a pipe holds, so the command is reading by the time that this returns. The pipe stays open.
        await run.StandardInput.WriteAsync(new string('a', 1 << 20));

        await CliWrap
            .Cli.Wrap("sh")
            .WithArguments(["-c", $"kill -{signal} {run.Id}"])
            .ExecuteAsync(TestContext.Current.CancellationToken);

        Assert.Equal(
            "Interrupted.",
            (await run.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken)).Trim()
        );
        await run.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public async Task A_limit_on_the_size_of_files_is_named_and_leaves_no_draft()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no ulimit.");
        var command = Jthr.Command(
            _folder,
            "simulate",
            "--design",
            "paper-q1",
            "--size",
            "200",
            "--out",
            "sim"
        );

        // The runtime maps its code through a file, and so would not start under so low a limit.
        var run = await command
            .WithTargetFile("sh")
            .WithArguments(["-c", $"ulimit -f 8; DOTNET_EnableWriteXorExecute=0 exec {command}"])
            .ExecuteBufferedAsync(TestContext.Current.CancellationToken);

        Assert.StartsWith("error: A file would be larger than the system allows.", run.StandardError);
        Assert.Equal(1, run.ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(_folder["sim"]));
    }

    [Theory]
    [InlineData(122, "Your disk quota is used up")]
    [InlineData(28, "The disk is full")]
    public void A_quota_or_a_full_disk_is_named(int errorNumber, string cause) =>
        Assert.StartsWith(cause, Disk.Shortage(new IOException("", errorNumber))?.Cause);

    [Fact]
    public async Task Collect_advises_only_what_it_can_do_about_a_folder_that_cannot_be_written()
    {
        Directory.CreateDirectory(_folder["fit/unfinished.jthr"]);
        _folder.Write("fit/unfinished.jthr/plan.json", "{}");
        _folder.Write("fit/unfinished.jthr/locks", "A file in the place of a folder stops even root.");

        var run = await Jthr.ExpectAsync(2, _folder, "collect", "fit");

        Assert.Contains("Copy the folder to a place that you can write to.", run.StandardError);
        Assert.DoesNotContain("--out", run.StandardError);
    }
}
