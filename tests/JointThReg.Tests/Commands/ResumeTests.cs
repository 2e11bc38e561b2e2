using System.Text.Json.Nodes;
using CliWrap;
using CliWrap.Buffered;
using JointThReg.Storage;
using JointThReg.Tests.Storage;
using static JointThReg.Tests.Support.SmallFit;
using static JointThReg.Tests.Support.StandInStan;

namespace JointThReg.Tests.Commands;

public sealed class ResumeTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Resuming_keeps_the_choice_of_no_trajectories_and_the_times_of_the_checks()
    {
        await Jthr.ExpectAsync(NotConverged, _folder, Arguments(draws: 30));
        await Jthr.SucceedAsync(_folder, "report", "fit", "--trajectories", "0");
        await Jthr.SucceedAsync(_folder, "check", "fit", "--at", "1234");

        await Jthr.ExpectAsync(NotConverged, _folder, Arguments("--resume", draws: 40));

        Assert.Empty(Directory.GetFiles(_folder["fit/figures"], "*trajectories*"));
        Assert.Contains(",1234,", File.ReadAllText(_folder["fit/checks.csv"]));
        Assert.Equal(
            (0, 1234),
            (
                Manifest.Read(_folder["fit"]).Report.Trajectories,
                Manifest.Read(_folder["fit"]).Report.CheckTimes.Single()
            )
        );
    }

    [Fact]
    public async Task No_chain_dry_run_or_shorter_second_stage_gives_up_draws()
    {
        await Jthr.SucceedAsync(_folder, Arguments("--chain 1", draws: 40));

        await Jthr.RefuseAsync(_folder, Arguments("--chain 2 --resume", draws: 30), "asks for less");
        await Jthr.RefuseAsync(
            _folder,
            Arguments("--seed 2 --force --slurm --dry-run", draws: 40),
            "a dry run gives nothing up"
        );
        Assert.True(File.Exists(_folder["fit/unfinished.jthr/chain-1.bin"]));

        await Jthr.ExpectAsync(NotConverged, _folder, Arguments("--method tsme --force", draws: 40));
        await Jthr.RefuseAsync(
            _folder,
            Arguments("--method tsme --resume", draws: 30),
            "could shorten this fit"
        );
    }

    [Fact]
    public async Task While_a_fit_runs_no_second_can_write_its_folder_and_once_stopped_it_says_that_it_is_unfinished()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        using (
            var run = Jthr.Command(_folder, Arguments("--checkpoint-every 0.05", draws: 9_000_000))
                .ExecuteAsync(TestContext.Current.CancellationToken)
        )
        {
            await UntilAsync(() => File.Exists(_folder["fit/unfinished.jthr/chain-1.bin"]));
            foreach (
                var second in (string[][])
                    [Arguments("--force"), Arguments("--resume --chain 2"), ["collect", "fit"]]
            )
                await Jthr.RefuseAsync(_folder, second, "fit: Another jthr is writing this folder");
            await RunAsync(CliWrap.Cli.Wrap("kill").WithArguments(["-TERM", $"{run.ProcessId}"]));
            Assert.Equal(143, (await run).ExitCode);
        }

        foreach (
            var command in (string[])
                ["summary fit", "curves fit", "check fit", "report fit", "verify fit fit"]
        )
            await Jthr.RefuseAsync(_folder, command.Split(' '), "fit: This fit is unfinished");
        await Jthr.RefuseAsync(_folder, Arguments("--seed 2 --resume"), "seed was 1 and is now 2");
        await Jthr.RefuseAsync(_folder, Arguments(), "Add --resume");

        Assert.Equal(NotConverged, (await Jthr.RunAsync(_folder, Arguments("--force"))).ExitCode);
        FitResults.AssertSame(await Unbroken, _folder["fit"]);
    }

    [Fact]
    public async Task A_finished_fit_is_extended_after_a_move_but_not_with_changed_data_or_model()
    {
        await Jthr.ExpectAsync(NotConverged, _folder, Arguments(draws: 15, folder: "elsewhere"));
        Directory.Move(_folder["elsewhere"], _folder["fit"]);
        var before = File.ReadAllText(_folder["fit/run.json"]);

        var lines = File.ReadAllLines(Format1.Data);
        File.WriteAllLines(_folder["changed.csv"], lines[..^1]);
        await Jthr.RefuseAsync(_folder, Arguments("--resume", data: "changed.csv"), "the data has changed");
        await Jthr.RefuseAsync(_folder, Arguments("--resume --priors paper"), "the model has changed");
        await Jthr.RefuseAsync(_folder, Arguments("--resume", draws: 10), "already has 15 draws");
        Assert.Equal(before, File.ReadAllText(_folder["fit/run.json"]));
        Assert.False(Directory.Exists(_folder["fit/unfinished.jthr"]));

        var extended = await Jthr.ExpectAsync(NotConverged, _folder, Arguments("--resume"));
        Assert.Contains("Going on from the finished fit", extended.StandardError);
        FitResults.AssertSame(await Unbroken, _folder["fit"]);
        Assert.Equal(
            2,
            File.ReadLines(_folder["fit/jthr.log"])
                .Count(line => line.EndsWith("Wrote the results.", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task A_fit_that_is_doubled_weighs_its_subjects_draws_as_an_unbroken_one_does()
    {
        await Jthr.ExpectAsync(NotConverged, _folder, Arguments(draws: 150));
        await Jthr.ExpectAsync(NotConverged, _folder, Arguments("--resume", draws: 300));
        await Jthr.ExpectAsync(NotConverged, _folder, Arguments(draws: 300, folder: "unbroken"));

        FitResults.AssertSame(_folder["unbroken"], _folder["fit"]);
    }

    [Fact]
    public async Task A_higher_target_adds_draws_to_those_that_are_there()
    {
        string[] fit =
        [
            "fit",
            Format1.Data,
            .. "--origin 42 --no-markers --covariate bmi --out fit --quiet --format json".Split(' '),
        ];
        await Jthr.SucceedAsync(_folder, fit);
        var first = FitResults.Draws(_folder["fit"], 3);

        var run = await Jthr.SucceedAsync(_folder, [.. fit, "--resume", "--target-ess", "3000"]);
        Assert.Empty(run.StandardError);
        Assert.InRange((double)JsonNode.Parse(run.StandardOutput)["diagnostics"]["min_ess_bulk"], 3000, 1e5);
        Assert.Equal(first, FitResults.Draws(_folder["fit"], 3)[..first.Length]);
    }

    [Fact]
    public async Task A_fit_without_checkpoints_is_left_as_it_is()
    {
        var files = FitFiles.In(Format1.CopyTo(_folder)).ToList();
        await Jthr.RefuseAsync(_folder, Arguments("--resume"), "no checkpoints");
        Assert.Equal(files, FitFiles.In(_folder["fit"]));
    }

    [Fact]
    public async Task With_CmdStan_the_draws_before_a_failure_are_kept()
    {
        var stan = new StandInStan(
            _folder,
            $"if [ $id = 2 ] && [ ! -e {_folder["failed"]} ]; then touch {_folder["failed"]}; header; rows 7; kill -9 $$; fi; echo $id $num_samples >>{_folder["runs"]}; {Succeed}"
        );
        Assert.Equal(1, (await RunAsync(stan.Fit("--warmup", "10"))).ExitCode);
        Assert.Equal(NotConverged, (await RunAsync(stan.Fit("--warmup", "10", "--resume"))).ExitCode);
        Assert.Equal(["1 20", "2 13"], File.ReadAllLines(_folder["runs"]));
        Assert.All(FitFolder.Open(_folder["fit"]).ReadChains(), chain => Assert.Equal(20, chain.Rows.Count));
    }

    [Theory]
    [InlineData("size=40k", 1, "The disk is too full: this needs at least")]
    [InlineData("ro", 2, "The folder cannot be written")]
    public async Task A_full_or_read_only_disk_is_refused_before_sampling(
        string options,
        int exitCode,
        string message
    )
    {
        var run = await OnDiskAsync(options, "\"$@\"; code=$?; ls -A fit; exit $code");
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(message, Assert.Single(run.StandardError.Trim().Split('\n')));
        Assert.Empty(run.StandardOutput);
    }

    [Fact]
    public async Task When_the_disk_fills_up_at_the_end_the_draws_are_kept_for_when_there_is_room()
    {
        var run = await OnDiskAsync(
            "size=300k",
            "\"$@\"; echo exit $?; ls fit; mount -o remount,size=20m fit; \"$@\" >/dev/null; cp -r fit copy"
        );
        Assert.Equal("exit 1\nunfinished.jthr\n", run.StandardOutput);
        Assert.Contains("error: The disk is full", run.StandardError);
        Assert.Contains("going on from its checkpoints", run.StandardError);
        FitResults.AssertSame(await Unbroken, _folder["copy"]);
    }

    /// <summary>Runs a script in which "fit" is a small disk of its own, and "$@" the fit's command.</summary>
    private async Task<BufferedCommandResult> OnDiskAsync(string options, string script)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");
        Directory.CreateDirectory(_folder["fit"]);
        var run = await RunAsync(
            Jthr.Command(_folder)
                .WithTargetFile("unshare")
                .WithArguments([
                    "-rm",
                    "sh",
                    "-c",
                    $"mount -t tmpfs -o {options} none fit || exit 99; touch mounted; {script}",
                    "sh",
                    "dotnet",
                    Path.Combine(AppContext.BaseDirectory, "jthr.dll"),
                    .. Arguments(),
                ])
        );
        Assert.SkipUnless(File.Exists(_folder["mounted"]), "Needs the right to mount.");
        return run;
    }
}
