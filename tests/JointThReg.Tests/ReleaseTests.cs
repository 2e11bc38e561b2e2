using CliWrap.Buffered;
using JointThReg.Data;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Workflows;

namespace JointThReg.Tests;

public class ReleaseTests
{
    private static readonly string _release = Repo.File(".github", "workflows", "release.yml");
    private static readonly string _swan = Repo.File("examples", "swan", "workflow.yml");

    [Fact]
    public async Task A_release_has_the_version_of_its_tag()
    {
        var result = await CliWrap
            .Cli.Wrap("dotnet")
            .WithArguments(["msbuild", Repo.File("src", "JointThReg.Cli"), "-getProperty:PackageVersion"])
            .WithEnvironmentVariables(environment => environment.Set("JTHR_TAG", "v7.8.9"))
            .ExecuteBufferedAsync(TestContext.Current.CancellationToken);

        Assert.Equal("7.8.9", result.StandardOutput.Trim());
        Assert.Matches(@"\n  JTHR_TAG: .*github\.ref_name", File.ReadAllText(_release));
    }

    [Fact]
    public void A_later_version_goes_on_with_the_builtin_chains_of_the_first_but_another_CmdStan_does_not()
    {
        var input = new LoadedCohort(RandomCohort.Create(1, 1, 10), [], [], []);
        var (builtin, cmdStan) = (PlanOf("builtin", "0.1.0"), PlanOf("cmdstan", "2.36.0"));

        Assert.Equal("0.1.0", builtin.Settings["engine_version"]);
        Assert.Equal(builtin.Fixed.Fingerprint, PlanOf("builtin", "7.8.9").Fixed.Fingerprint);
        Assert.True(builtin.IsFor(new AbsentEngine("builtin", "7.8.9")));
        Assert.False(cmdStan.IsFor(new AbsentEngine("cmdstan", "2.39.0")));

        FitPlan PlanOf(string engine, string version) =>
            FitPlan.Of(input, FitMethod.Joint, new(), new AbsentEngine(engine, version));
    }

    [Fact]
    public void The_workflows_pin_dotnet_and_use_no_action_that_runs_on_Node_20()
    {
        Dictionary<string, int> firstOnNode24 = new()
        {
            ["checkout"] = 5,
            ["setup-dotnet"] = 5,
            ["upload-artifact"] = 6,
            ["download-artifact"] = 7,
        };
        var lines = File.ReadLines(_release).Concat(File.ReadLines(_swan)).ToList();
        var actions = lines
            .Where(line => line.Contains("uses:"))
            .Select(line => line.Split("actions/")[1].Split("@v"))
            .ToList();

        Assert.All(actions, action => Assert.InRange(int.Parse(action[1]), firstOnNode24[action[0]], 99));
        Assert.Equal(
            actions.Count(action => action[0] == "setup-dotnet"),
            lines.Count(line => line.Trim() == "dotnet-version: 10.0.x")
        );
        Assert.Contains("DOTNET_INSTALL_DIR: ${{ runner.", File.ReadAllText(_swan));
    }
}
