using JointThReg.Files;
using JointThReg.Sampling.CmdStan;
using static JointThReg.Tests.Support.StandInStan;

namespace JointThReg.Tests.Sampling.CmdStan;

public sealed class StanCompilerTests : IDisposable
{
    private readonly TempFolder _temp = new();

    /// <summary>Counts the compiles, and fails if two overlap.</summary>
    private string CountedCopy =>
        $"mkdir {_temp["busy"]} && echo >>{_temp["count"]} && sleep 0.2 && rmdir {_temp["busy"]} && {Copy}";

    private int Compiles => File.ReadAllLines(_temp["count"]).Length;

    public void Dispose() => _temp.Dispose();

    [Fact]
    public async Task A_program_is_compiled_again_only_if_it_or_the_version_or_the_flags_change()
    {
        var stan = new StandInStan(_temp, recipe: CountedCopy);
        Assert.Equal(await CompileAsync(stan, "a"), await CompileAsync(stan, "a"));
        Assert.Equal(1, Compiles);

        await CompileAsync(stan, "b");
        await CompileAsync(new StandInStan(_temp, recipe: CountedCopy, version: "2.37.0"), "a");
        Directory.CreateDirectory(_temp["install/make"]);
        _temp.Write("install/make/local", "CXXFLAGS += -march=native");
        await CompileAsync(stan, "a");
        Assert.Equal(4, Compiles);
    }

    [Fact]
    public async Task Twenty_processes_that_start_at_once_compile_once()
    {
        // The compile lasts until the other nineteen are waiting for it.
        var stan = new StandInStan(
            _temp,
            recipe: $"until [ -e {_temp["go"]} ]; do sleep 0.1; done; {CountedCopy}"
        );
        var waiting = 0;
        var jobs = Enumerable
            .Range(0, 20)
            .Select(_ =>
                RunAsync(
                    stan.Command("doctor") | (CliWrap.PipeTarget.Null, CliWrap.PipeTarget.ToDelegate(Count))
                )
            )
            .ToArray();
        try
        {
            await UntilAsync(() => waiting == 19 || jobs.Any(job => job.IsCompleted));
        }
        finally
        {
            _temp.Write("go", "");
        }

        Assert.All(await Task.WhenAll(jobs), result =>
            Assert.True(result.ExitCode == 0, result.StandardOutput)
        );
        Assert.Equal((19, 1), (waiting, Compiles));

        void Count(string line) =>
            Interlocked.Add(
                ref waiting,
                line.StartsWith("Waiting for another job", StringComparison.Ordinal) ? 1 : 0
            );
    }

    [Fact]
    public async Task Different_programs_take_turns_in_one_install()
    {
        var stan = new StandInStan(_temp, recipe: CountedCopy);
        var executables = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(i => Task.Run(() => CompileAsync(stan, $"{i}")))
        );
        Assert.Equal(4, executables.Distinct().Count(File.Exists));
    }

    [Fact]
    public async Task Spaces_and_shell_characters_in_the_install_and_the_cache_do_not_reach_make()
    {
        // CmdStan's makefiles, too, use the install's absolute path unquoted.
        var stan = new StandInStan(_temp, recipe: "cp $(abspath chain.sh) $@", name: "my stan (2.36) & co");
        var executable = await CompileAsync(stan, "a", cache: "it's 100% $HOME: #1");

        Assert.Equal(File.ReadAllText(Path.Combine(stan.Folder, "chain.sh")), File.ReadAllText(executable));
        Assert.True(File.Exists(stan.Install.Stanc));
    }

    [Fact]
    public async Task A_read_only_install_compiles_and_is_left_as_it_was()
    {
        var stan = new StandInStan(
            _temp,
            recipe: $"echo new >src/cmdstan/main.d && touch src/cmdstan/main.o && {Copy}"
        );
        _temp.Write("install/src/cmdstan/main.d", "old");
        await RunAsync(CliWrap.Cli.Wrap("chmod").WithArguments(["-R", "a-w", stan.Folder]));
        try
        {
            var probe = CliWrap
                .Cli.Wrap("touch")
                .WithArguments([_temp["install/x"]])
                .WithValidation(CliWrap.CommandResultValidation.None);
            Assert.NotEqual(0, (await RunAsync(Unprivileged(probe))).ExitCode);

            var result = await RunAsync(Unprivileged(stan.Command("doctor")));

            Assert.True(result.ExitCode == 0, result.StandardOutput + result.StandardError);
            Assert.Equal(
                "old",
                File.ReadAllText(Assert.Single(Directory.GetFiles(_temp["install/src/cmdstan"])))
            );
        }
        finally
        {
            await RunAsync(CliWrap.Cli.Wrap("chmod").WithArguments(["-R", "u+w", stan.Folder]));
        }
    }

    [Theory]
    [InlineData("@echo 'model.hpp:3:1: error: expected a type' >&2; touch $@; false", "expected a type")]
    [InlineData(
        "@echo 'g++: fatal error: Killed signal terminated program cc1plus'; false",
        "ran out of memory"
    )]
    [InlineData("@echo x | cat >/dev/full", "the disk is full")]
    [InlineData("@no-such-compiler $<", "a tool is missing (make: no-such-compiler")]
    [InlineData("@true", "made no executable")]
    public async Task A_failed_compile_names_its_cause_and_its_log_and_caches_nothing(
        string recipe,
        string cause
    )
    {
        var error = await Assert.ThrowsAsync<EngineException>(() =>
            CompileAsync(new(_temp, recipe: recipe), "a")
        );

        Assert.Contains(cause, error.Message);
        var log = Assert.Single(
            Directory.GetFiles(_temp["cache"], "compile.log", SearchOption.AllDirectories)
        );
        Assert.Contains(log, error.Message);
        Assert.Empty(Directory.GetFiles(_temp["cache"], "model", SearchOption.AllDirectories));
        Assert.True(File.Exists(await CompileAsync(new(_temp), "a")));
    }

    [Fact]
    [Trait("Needs", "Stan")]
    public async Task The_real_compiler_s_complaint_is_quoted()
    {
        var error = await Assert.ThrowsAsync<EngineException>(() =>
            RealStan.CompileAsync("model { target += nonsense; }")
        );
        Assert.Contains("Semantic error", error.Message);
        Assert.Contains("nonsense", error.Message);
    }

    /// <summary>Root ignores permissions, until it gives up its capabilities.</summary>
    private static CliWrap.Command Unprivileged(CliWrap.Command command) =>
        Environment.IsPrivilegedProcess
            ? command
                .WithTargetFile("setpriv")
                .WithArguments($"--bounding-set=-all --inh-caps=-all {command}")
            : command;

    private Task<string> CompileAsync(StandInStan stan, string program, string cache = "cache") =>
        new StanCompiler(stan.Install, new(_temp[cache])).CompileAsync(
            program,
            _ => { },
            TestContext.Current.CancellationToken
        );
}
