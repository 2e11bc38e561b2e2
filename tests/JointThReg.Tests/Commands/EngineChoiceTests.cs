using System.Text.Json.Nodes;
using JointThReg.Storage;
using static JointThReg.Tests.Support.StandInStan;

namespace JointThReg.Tests.Commands;

public sealed class EngineChoiceTests : IDisposable
{
    private readonly TempFolder _temp = new();

    private string Engine =>
        (string)JsonNode.Parse(File.ReadAllText(_temp["fit/run.json"]))["engine"]["name"];

    public void Dispose() => _temp.Dispose();

    [Fact]
    public async Task Auto_takes_a_working_CmdStan_and_both_engines_write_the_same_files()
    {
        var stan = new StandInStan(_temp);

        var auto = await RunAsync(stan.Fit());
        Assert.Matches(
            "Found CmdStan 2.36.0 through CMDSTAN; --engine builtin .* faster",
            auto.StandardError
        );
        Assert.Equal("cmdstan", Engine);
        Assert.Equal(
            ["cache", "fit", "install"],
            Directory.GetDirectories(_temp.Root).Select(Path.GetFileName).Order()
        );
        var (files, program, data) = Folder();
        Assert.Contains("parameters {", program);

        await RunAsync(stan.Fit("--engine", "builtin", "--force"));
        Assert.Equal("builtin", Engine);
        Assert.Equal((files, program, data), Folder());

        (string, string, string) Folder() =>
            (
                string.Join(' ', FitFiles.In(_temp["fit"])),
                File.ReadAllText(_temp["fit/model.stan"]),
                File.ReadAllText(_temp["fit/data.json"])
            );
    }

    [Fact]
    public async Task Without_a_compiler_auto_says_why_it_takes_the_builtin_engine_and_doctor_gives_the_remedy()
    {
        var stan = new StandInStan(_temp);
        File.Delete(_temp["install/bin/c++"]);

        Assert.Matches(
            "CmdStan cannot be used: .*c\\+\\+' does not run",
            (await RunAsync(stan.Fit())).StandardError
        );
        Assert.Equal("builtin", Engine);

        var doctor = await RunAsync(stan.Command("doctor"));
        Assert.Equal(1, doctor.ExitCode);
        Assert.Matches(@"C\+\+ compiler +FAILED: .* Install make and g\+\+", doctor.StandardOutput);
    }

    [Fact]
    public async Task A_compiler_that_cannot_link_is_found_before_any_compile_with_the_linker_s_own_words()
    {
        var stan = new StandInStan(_temp, recipe: $"touch {_temp["compiled"]}; {Copy}");
        File.WriteAllText(
            _temp["install/bin/c++"],
            """
#!/bin/sh
[ "$1" = --version ] && exit 0
echo "ld: libtbb.so: undefined reference to 'new_symbol'" >&2
echo "collect2: error: ld returned 1 exit status" >&2
exit 1
"""
        );

        var (insisted, auto, doctor) = (
            await RunAsync(stan.Fit("--engine", "cmdstan")),
            await RunAsync(stan.Fit("--force")),
            await RunAsync(stan.Command("doctor"))
        );

        Assert.Equal((1, 1, "builtin"), (insisted.ExitCode, doctor.ExitCode, Engine));
        Assert.Contains("warning: CmdStan cannot be used", auto.StandardError);
        Assert.All([insisted.StandardError, auto.StandardError, doctor.StandardOutput], text =>
            Assert.Contains("new_symbol", text)
        );
        Assert.DoesNotContain("doctor", doctor.StandardOutput);
        Assert.False(File.Exists(_temp["compiled"]));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("cmdstan")]
    public async Task The_linker_is_tried_once_before_a_compile_and_no_tool_runs_once_the_program_is_cached(
        string engine
    )
    {
        var stan = new StandInStan(_temp);
        File.AppendAllText(_temp["install/bin/c++"], $"echo \"$*\" >>{_temp["calls"]}\n");

        await RunAsync(stan.Fit("--engine", engine));
        var calls = File.ReadAllLines(_temp["calls"]);
        await RunAsync(stan.Fit("--engine", engine, "--force"));

        Assert.Single(calls, call => call.Contains("probe.cpp"));
        Assert.Equal(calls, File.ReadAllLines(_temp["calls"]));
        Assert.Equal("cmdstan", Engine);
    }

    [Fact]
    public async Task A_resumed_run_keeps_its_engine_though_CmdStan_has_since_been_installed()
    {
        var stan = new StandInStan(_temp);
        await RunAsync(stan.Fit("--engine", "builtin"));

        var resumed = await RunAsync(stan.Fit("--resume"));

        Assert.Contains("Going on from the finished fit", resumed.StandardError);
        Assert.Equal("builtin", Engine);
    }

    [Fact]
    public async Task Asking_for_a_CmdStan_that_is_not_there_fails_with_instructions()
    {
        var fit = new StandInStan(_temp).Fit;
        var hidden = Jthr.Command(_temp).EnvironmentVariables;

        var none = await RunAsync(fit(["--engine", "cmdstan"]).WithEnvironmentVariables(hidden));
        var wrong = await RunAsync(fit(["--cmdstan", "nowhere"]));
        var useless = await RunAsync(fit(["--cmdstan", "install", "--engine", "builtin"]));

        Assert.Equal([1, 2, 2], [none.ExitCode, wrong.ExitCode, useless.ExitCode]);
        Assert.Contains("No CmdStan was found. Install CmdStan 2.32 or later with", none.StandardError);
        Assert.Contains("--cmdstan names 'nowhere'", wrong.StandardError);
        Assert.False(Path.Exists(_temp["fit"]));
    }

    [Fact]
    public async Task Doctor_is_content_without_CmdStan_but_not_with_one_that_cannot_sample()
    {
        var none = await Jthr.SucceedAsync(_temp, "doctor");
        Assert.Matches(
            @"Cores +\d+\nSIMD .*\nCmdStan +not found.*\n +Install CmdStan.*\n--engine auto +builtin",
            none.StandardOutput
        );

        var broken = await RunAsync(new StandInStan(_temp, "exit 0").Command("doctor"));
        Assert.Equal(1, broken.ExitCode);
        Assert.Matches("Trial run +FAILED: .*made no draws", broken.StandardOutput);
    }
}
