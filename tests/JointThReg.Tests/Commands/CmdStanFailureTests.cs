using System.Text.RegularExpressions;
using CliWrap;
using JointThReg.Draws;
using static JointThReg.Tests.Support.StandInStan;

namespace JointThReg.Tests.Commands;

public sealed class CmdStanFailureTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Theory]
    [InlineData(
        "echo 'Rejecting initial value:'; echo '  Gradient is not finite.'; echo 'Initialization failed.' >&2; exit 1",
        "could not start from the initial values (Gradient is not finite)"
    )]
    [InlineData("header; rows 7; kill -9 $$", "killed by signal 9")]
    [InlineData("header; rows 20; footer; kill -11 $$", "crashed, with signal 11")]
    [InlineData("header; rows 7; printf -- -1,0.9 >>$out", "cut short after 7 of 20 draws")]
    [InlineData("header; rows 19; printf %s $row >>$out", "cut short after 19 of 20 draws")]
    [InlineData("header; rows 19; footer", "cut short after 19 of 20 draws")]
    [InlineData("header; rows 20", "cut short after 20 of 20 draws")]
    [InlineData("header; rows 3; cat $out >/dev/full", "the disk is full")]
    [InlineData(
        "echo 'Exception initializing step size.'; echo 'Posterior is improper.'; echo '# model = m' >$out",
        "made no draws (Posterior is improper)"
    )]
    [InlineData(
        "header; echo -1,0.9,0.1,3,7,0,2,nan,0 >>$out; sleep 600",
        "line 2 of its output is not a row"
    )]
    [InlineData("echo lp__,x >$out; rows 20; footer", "header of its output")]
    [InlineData("echo 'variable does not exist' >&2; exit 1", "exit code 1 (variable does not exist)")]
    public async Task A_failed_chain_is_explained_and_the_finished_one_kept_but_no_fit_is_written(
        string failure,
        string cause
    )
    {
        var stan = new StandInStan(
            _temp,
            $"if [ $id = 2 ]; then echo last words; {failure}; else {Succeed}; fi"
        );

        var result = await RunAsync(stan.Fit("--warmup", "10"));

        var error = RequireFailure(result.ExitCode, result.StandardError, cause);
        Assert.Contains("chain 2 failed", error);
        Assert.Empty(result.StandardOutput);
        var log = Regex.Match(error, @"The full log is (\S+)\. ").Groups[1].Value;
        Assert.Contains("last words", File.ReadAllText(log));
        var kept = Path.GetDirectoryName(log);
        Assert.Contains(Path.Combine(kept, "finished-chain-N.csv"), error);
        Assert.Equal(
            ["chain-1.log", "chain-2.log", "finished-chain-1.csv"],
            Directory.GetFiles(kept).Select(Path.GetFileName).Order()
        );
        Assert.Equal(20, StanCsvReader.Read(Path.Combine(kept, "finished-chain-1.csv")).Rows.Count);
    }

    [Theory]
    [InlineData(
        "@echo 'error: no such type'; false",
        "did not compile: error: no such type. The full log is"
    )]
    [InlineData("echo text >$@", "could not be started")]
    public async Task A_program_that_does_not_compile_or_start_is_explained(string recipe, string cause)
    {
        var result = await RunAsync(new StandInStan(_temp, recipe: recipe).Fit());
        RequireFailure(result.ExitCode, result.StandardError, cause);
    }

    [Fact]
    public async Task A_disk_that_fills_up_is_named_although_the_chain_exits_with_0_and_says_nothing()
    {
        var stan = new StandInStan(
            _temp,
            "header; rows 3; cat /dev/zero >>$out 2>/dev/null; seq 5000; exit 0"
        );
        Directory.CreateDirectory(_temp["fit"]);
        Assert.SkipUnless(
            (await RunAsync(OnSmallDisk(stan.Command("--version")))).ExitCode == 0,
            "Needs the right to mount."
        );

        var result = await RunAsync(OnSmallDisk(stan.Fit()));

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("failed: the disk is full", result.StandardError);
        var rest = Regex.Match(result.StandardError, @"did not fit there, is (\S+)\. ").Groups[1].Value;
        Assert.Equal("5000", File.ReadLines(rest).Last());
        File.Delete(rest);

        static Command OnSmallDisk(Command command) =>
            command
                .WithTargetFile("unshare")
                .WithArguments(
                    $"-rm sh -c \"mount -t tmpfs -o size=256k none fit && exec \\\"$@\\\"\" sh {command}"
                );
    }

    [Theory]
    [InlineData("INT", 130, false)]
    [InlineData("TERM", 143, false)]
    [InlineData("TERM", 143, true)]
    public async Task A_signal_ends_every_child_and_grandchild_and_leaves_nothing(
        string signal,
        int exitCode,
        bool whileCompiling
    )
    {
        var hang = $"sleep 600 & echo $! $$ >>{_temp["pids"]}; wait";
        var stan = whileCompiling
            ? new StandInStan(_temp, recipe: hang.Replace("$", "$$"))
            : new(_temp, hang);
        var command = stan.Fit().WithArguments(stan.Fit().Arguments.Replace("--threads 1", "--threads 2"));
        // A test runner in the background would hand down an ignored SIGINT.
        using var run = command
            .WithTargetFile("env")
            .WithArguments($"--default-signal=INT {command}")
            .ExecuteAsync(TestContext.Current.CancellationToken);
        await UntilAsync(() => run.Task.IsCompleted || Pids().Length == (whileCompiling ? 2 : 4));
        Assert.All(Pids(), pid => Assert.True(IsRunning(pid)));

        await RunAsync(CliWrap.Cli.Wrap("sh").WithArguments(["-c", $"kill -{signal} {run.ProcessId}"]));

        Assert.Equal(exitCode, (await run).ExitCode);
        await UntilAsync(() => !Pids().Any(IsRunning));
        Assert.Equal(
            ["cache", "install"],
            Directory.GetDirectories(_temp.Root).Select(Path.GetFileName).Order()
        );
        Assert.Empty(Directory.GetDirectories(_temp["cache"], "jthr-build-*"));

        string[] Pids() =>
            File.Exists(_temp["pids"])
                ? File.ReadAllText(_temp["pids"]).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
                : [];
    }

    /// <summary>An ended process stays as a zombie where nothing collects orphans.</summary>
    private static bool IsRunning(string pid)
    {
        try
        {
            return !File.ReadAllText($"/proc/{pid}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return false;
        }
    }

    private string RequireFailure(int exitCode, string messages, string cause)
    {
        Assert.True(exitCode == 1, messages);
        var error = Assert.Single(messages.Split('\n'), line =>
            line.StartsWith("error: ", StringComparison.Ordinal)
        );
        Assert.True(error.Contains(cause), error);
        Assert.Empty(Directory.GetFiles(_temp.Root, "run.json", SearchOption.AllDirectories));
        return error;
    }
}
