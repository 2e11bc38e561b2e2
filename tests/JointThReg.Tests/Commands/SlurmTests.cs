using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CliWrap;
using JointThReg.Tests.Storage;
using static JointThReg.Tests.Support.SmallFit;
using static JointThReg.Tests.Support.StandInStan;

namespace JointThReg.Tests.Commands;

public sealed class SlurmTests : IDisposable
{
    private const string Awkward = "Bob's \"new\" $(touch x) 50%a data";

    private readonly TempFolder _folder = new();

    public SlurmTests() =>
        File.Copy(
            Format1.Data,
            Path.Combine(Directory.CreateDirectory(_folder[Awkward]).FullName, "it's.csv")
        );

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_fit_through_Slurm_from_an_awkward_path_is_the_local_one()
    {
        await ThroughSlurmAsync(
            Arguments(
                "--slurm --partition p --slurm-time 10 --mem 500M --account lab",
                data: "it's.csv",
                folder: "a \"fit\""
            )
        );
        FitResults.AssertSame(await Unbroken, _folder[$"{Awkward}/a \"fit\""]);
        Assert.Equal(
            1,
            (int)
                JsonNode.Parse(File.ReadAllText(_folder[$"{Awkward}/a \"fit\"/run.json"]))["sampling"][
                    "threads"
                ]
        );
        Assert.Contains(
            "Chain 2 of 2 is done",
            File.ReadAllText(_folder[$"{Awkward}/a \"fit\"/slurm/task-2.log"])
        );
    }

    [Fact]
    public async Task A_study_through_Slurm_from_an_awkward_path_is_the_local_one()
    {
        string[] study =
        [
            .. StudyCommandTests.Small,
            "--replicates",
            "4",
            "--methods",
            "joint,tsme",
            "--out",
        ];
        await ThroughSlurmAsync([.. study, "the 'study'", "--slurm", "--shards", "3"]);
        await Jthr.SucceedAsync(_folder, [.. study, "local"]);
        Assert.Equal(
            File.ReadAllText(_folder["local/study.csv"]),
            File.ReadAllText(_folder[$"{Awkward}/the 'study'/study.csv"])
        );
    }

    [Fact]
    public async Task A_sensitivity_analysis_through_Slurm_from_an_awkward_path_is_the_local_one()
    {
        _folder.CopyReference("format-1/fit", $"{Awkward}/a 'fit'");
        string[] flags = [.. SensitivityCommandTests.Short, "--analyses", "serial,lag"];
        await ThroughSlurmAsync(["sensitivity", "a 'fit'", .. flags, "--slurm"]);
        await Jthr.ExpectAsync(
            NotConverged,
            _folder,
            ["sensitivity", $"{Awkward}/a 'fit'", .. flags, "--out", "local"]
        );
        var results = _folder[$"{Awkward}/a 'fit'/sensitivity"];
        SensitivityCommandTests.AssertSame(_folder["local"], results);
        Assert.Contains("Refitting: lag.", File.ReadAllText($"{results}/slurm/task-2.log"));
        Assert.DoesNotContain("Refitting", File.ReadAllText($"{results}/slurm/collect.log"));
    }

    [Fact]
    public async Task A_dry_run_writes_scripts_that_run_and_a_submission_compiles_Stan_once()
    {
        var stan = new StandInStan(_folder, recipe: $"echo >>{_folder["compiles"]}; {Copy}");
        string[] flags =
        [
            "--warmup",
            "10",
            "--slurm",
            "--slurm-account",
            "lab",
            "--slurm-time",
            "1:00:00",
            "--slurm-option",
            "qos=long",
        ];
        Assert.Equal(0, (await RunAsync(stan.Fit([.. flags, "--dry-run"]))).ExitCode);
        Assert.False(File.Exists(_folder["compiles"]));
        Assert.Superset(
            new HashSet<string>([
                "#SBATCH --array=1-2",
                "#SBATCH --account=lab",
                "#SBATCH --time=1:00:00",
                "#SBATCH --qos=long",
            ]),
            File.ReadLines(_folder["fit/slurm/array.sh"]).ToHashSet()
        );

        const string Stated =
            "--open-mode=append --requeue --ntasks=1 --cpus-per-task=1 --account=lab --time=1:00:00 --qos=long";
        // A stand-in sbatch, which only says what it was asked.
        _folder.Write("sbatch", $"#!/bin/sh\necho \"$*\" >>{_folder["submitted"]}; echo '41;cluster'\n");
        await RunAsync(CliWrap.Cli.Wrap("chmod").WithArguments(["+x", _folder["sbatch"]]));
        Assert.Equal(
            0,
            (
                await RunAsync(
                    With(
                        stan.Fit(flags),
                        "PATH",
                        $"{_folder.Root}:{Environment.GetEnvironmentVariable("PATH")}"
                    )
                )
            ).ExitCode
        );
        Assert.Equal(
            [
                $"--job-name=jthr-fit --array=1-2 {Stated} --parsable --output={_folder["fit/slurm"]}/task-%a.log array.sh",
                $"--job-name=jthr-collect {Stated} --parsable --output={_folder["fit/slurm"]}/collect.log --dependency=afterany:41 collect.sh",
            ],
            File.ReadAllLines(_folder["submitted"])
        );
        Assert.Single(File.ReadAllLines(_folder["compiles"]));

        foreach (var task in (string[])["1", "2"])
            Assert.Equal(0, (await RunAsync(With(Script("array.sh"), "SLURM_ARRAY_TASK_ID", task))).ExitCode);
        Directory.Delete(stan.Folder, recursive: true);
        Assert.Equal(NotConverged, (await RunAsync(Script("collect.sh"))).ExitCode);
        Assert.Single(File.ReadAllLines(_folder["compiles"]));
        Assert.Equal(
            "cmdstan",
            (string)JsonNode.Parse(File.ReadAllText(_folder["fit/run.json"]))["engine"]["name"]
        );

        Command Script(string name) =>
            stan.Command().WithTargetFile(_folder[$"fit/slurm/{name}"]).WithArguments("");
    }

    [Theory]
    [InlineData("array=1-2%1")]
    [InlineData("array=%1")]
    public async Task The_flags_beat_the_environment_and_a_limit_on_the_array_stays_with_the_array(
        string limit
    )
    {
        await ThroughSlurmAsync(
            Arguments($"--slurm --partition p --slurm-option {limit}", data: "it's.csv"),
            ("SBATCH_PARTITION", "nowhere")
        );

        FitResults.AssertSame(await Unbroken, _folder[$"{Awkward}/fit"]);
        Assert.Contains("#SBATCH --array=1-2%1", File.ReadLines(_folder[$"{Awkward}/fit/slurm/array.sh"]));
        Assert.DoesNotContain("--array", File.ReadAllText(_folder[$"{Awkward}/fit/slurm/collect.sh"]));
    }

    [Fact]
    public async Task More_shards_than_an_array_may_have_get_a_remedy()
    {
        RequireSlurm();

        var run = await Jthr.ExpectAsync(
            1,
            _folder,
            [.. StudyCommandTests.Small, .. "--replicates 1001 --shards 1001 --slurm --out study".Split(' ')]
        );

        Assert.Matches("MaxArraySize.*fewer --shards", run.StandardError.ReplaceLineEndings(" "));
    }

    [Fact]
    [Trait("Needs", "Stan")]
    public async Task An_array_in_a_clean_environment_runs_the_program_that_was_compiled_before()
    {
        RequireSlurm();
        var flags =
            $"fit it's.csv --origin 42 --marker x --out fit --chains 2 --warmup 40 --draws 20 --max-depth 5 --engine cmdstan --slurm --slurm-option export=NONE";

        await ThroughSlurmAsync(
            flags.Split(' '),
            ("CMDSTAN", RealStan.Install.Folder),
            ("JTHR_CACHE", RealStan.Cache.Folder)
        );

        var logs = Directory
            .GetFiles(_folder[$"{Awkward}/fit/slurm"], "*.log")
            .Select(File.ReadAllText)
            .ToList();
        Assert.Equal(3, logs.Count);
        Assert.All(logs, log => Assert.DoesNotContain("Compiling", log));
        Assert.Equal(
            "cmdstan",
            (string)JsonNode.Parse(File.ReadAllText(_folder[$"{Awkward}/fit/run.json"]))["engine"]["name"]
        );
    }

    [Fact]
    public async Task A_job_finds_the_program_whatever_flags_compiled_it()
    {
        var stan = new StandInStan(_folder, recipe: $"echo >>{_folder["compiles"]}; {Copy}");
        await RunAsync(With(stan.Fit("--warmup", "10"), "CXXFLAGS", "-O1 -DNAME='a b'"));
        await RunAsync(
            With(
                stan.Fit("--warmup", "10", "--force", "--slurm", "--dry-run"),
                "CXXFLAGS",
                "-O1 -DNAME='a b'"
            )
        );

        var task = Jthr.Command(_folder).WithTargetFile(_folder["fit/slurm/array.sh"]).WithArguments("");
        var run = await RunAsync(With(With(task, "JTHR_CACHE", null), "SLURM_ARRAY_TASK_ID", "1"));

        Assert.Contains("Chain 1 of 2 is done", run.StandardError);
        Assert.Single(File.ReadAllLines(_folder["compiles"]));
    }

    [Theory]
    [InlineData("fit.sh", "pbc-fit", 4)]
    [InlineData("study.sh", "q2-study", 50)]
    public async Task The_examples_write_their_jobs(string script, string folder, int tasks)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        var example = Jthr.Command(_folder)
            .WithTargetFile(Repo.File("examples", "slurm", script))
            .WithArguments("--dry-run");
        var run = await RunAsync(
            With(example, "PATH", $"{AppContext.BaseDirectory}:{Environment.GetEnvironmentVariable("PATH")}")
        );
        Assert.True(run.ExitCode == 0, run.StandardError);
        Assert.Contains($"#SBATCH --array=1-{tasks}", File.ReadLines(_folder[$"{folder}/slurm/array.sh"]));
    }

    [Theory]
    [InlineData("--dry-run", "no use without --slurm")]
    [InlineData("--slurm --dry-run --chain 1", "Leave one of them out")]
    [InlineData("--slurm --dry-run --account lab\ntouch", "Slurm cannot be given")]
    public async Task Flags_that_cannot_be_submitted_are_refused(string flags, string message)
    {
        var run = await Jthr.RunAsync(_folder, Arguments(flags));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.StandardError);
        Assert.False(Path.Exists(_folder["fit"]));
    }

    [Fact]
    public async Task The_threads_are_the_cores_that_Slurm_or_the_affinity_allows()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");
        var doctor = Jthr.Command(_folder, "doctor");
        var core = Regex
            .Match(File.ReadAllText("/proc/self/status"), @"Cpus_allowed_list:\s*(\d+)")
            .Groups[1]
            .Value;
        foreach (
            var command in (Command[])
                [
                    With(doctor, "SLURM_CPUS_PER_TASK", "1"),
                    With(
                        doctor.WithTargetFile("taskset").WithArguments($"-c {core} {doctor}"),
                        "SLURM_CPUS_PER_TASK",
                        "64"
                    ),
                ]
        )
            Assert.Matches(@"Cores\s+1\n", (await RunAsync(command)).StandardOutput);
    }

    private static Command With(Command command, string name, string value) =>
        command.WithEnvironmentVariables(environment =>
            environment.Set(command.EnvironmentVariables).Set(name, value)
        );

    private static void RequireSlurm() =>
        Assert.SkipWhen(
            Environment.GetEnvironmentVariable("JTHR_TEST_SLURM") is null,
            "Needs Slurm: run under tests/slurm/with-slurm."
        );

    private async Task ThroughSlurmAsync(string[] arguments, params (string Name, string Value)[] variables)
    {
        RequireSlurm();
        var command = Jthr.Command(_folder, arguments).WithWorkingDirectory(_folder[Awkward]);
        var run = await RunAsync(
            variables.Aggregate(command, (sofar, variable) => With(sofar, variable.Name, variable.Value))
        );
        Assert.True(run.ExitCode == 0, run.StandardError);
        var queue = CliWrap
            .Cli.Wrap("squeue")
            .WithArguments([
                "--noheader",
                "--jobs",
                Regex.Match(run.StandardOutput, @"collection as job (\d+)").Groups[1].Value,
            ]);
        for (var polls = 0; (await RunAsync(queue)).StandardOutput.Length > 0; polls++)
        {
            Assert.InRange(polls, 0, 600);
            await Task.Delay(500, TestContext.Current.CancellationToken);
        }
        Assert.Empty(Directory.GetFiles(_folder.Root, "x", SearchOption.AllDirectories));
    }
}
