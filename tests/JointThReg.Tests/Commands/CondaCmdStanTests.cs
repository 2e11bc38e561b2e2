using CliWrap;
using JointThReg.Draws;
using JointThReg.Sampling.CmdStan;
using JointThReg.Storage;
using static JointThReg.Tests.Support.StandInStan;

namespace JointThReg.Tests.Commands;

/// <summary>conda's CmdStan from a plain shell, as in a batch job, and from one in which its environment is active.</summary>
[Trait("Needs", "Stan")]
public sealed class CondaCmdStanTests : IDisposable
{
    private readonly TempFolder _temp = new();

    private static string Root
    {
        get
        {
            Assert.SkipWhen(
                new BuildEnvironment(RealStan.Install).CondaCompiler is null,
                "Needs conda's CmdStan, on Linux."
            );
            return Path.GetFullPath(Path.Combine(RealStan.Install.Folder, "..", ".."));
        }
    }

    public void Dispose() => _temp.Dispose();

    [Fact]
    public async Task The_example_matches_its_reference_and_activation_changes_no_draw_and_compiles_nothing()
    {
        string[] fit = ["fit", Repo.File("examples", "pbc", "data.csv"), "--chains", "2"];

        var plain = await RunAsync(Plain([.. fit, "--draws", "800", "--cmdstan", Root, "--out", "plain"]));
        var active = await RunAsync(Activated([.. fit, "--draws", "10", "--out", "active"]));

        Assert.True(plain.ExitCode == 0, plain.StandardError);
        ReferencePosterior.AssertMatches(
            Summaries.Of(FitFolder.Open(_temp["plain"]).ReadChains()),
            "pbc-bili-albumin.csv"
        );
        Assert.Contains("Found CmdStan", active.StandardError);
        Assert.DoesNotContain("Compiling", active.StandardError);
        Assert.Equal(FitResults.Draws(_temp["plain"], 1)[..6], FitResults.Draws(_temp["active"], 1)[..6]);
    }

    [Fact]
    public async Task The_tools_work_when_activated()
    {
        var doctor = await RunAsync(Activated(["doctor"]));

        Assert.True(doctor.ExitCode == 0, doctor.StandardOutput);
        Assert.Matches(@"C\+\+ compiler .*conda", doctor.StandardOutput);
    }

    private Command Plain(string[] arguments)
    {
        var command = Jthr.Command(_temp, arguments);
        return command.WithEnvironmentVariables(environment =>
            environment.Set(command.EnvironmentVariables).Set("JTHR_CACHE", RealStan.Cache.Folder)
        );
    }

    /// <summary>As conda does it: the environment's own scripts, after its prefix and its programs.</summary>
    private Command Activated(string[] arguments) =>
        Plain(arguments)
            .WithTargetFile("bash")
            .WithArguments([
                "-c",
                """export CONDA_PREFIX=$0 PATH=$0/bin:$PATH; for script in "$0"/etc/conda/activate.d/*.sh; do . "$script"; done; exec dotnet "$@" """,
                Root,
                Path.Combine(AppContext.BaseDirectory, "jthr.dll"),
                .. arguments,
            ]);
}
