using JointThReg.Sampling.CmdStan;

namespace JointThReg.Tests.Sampling.CmdStan;

public sealed class CmdStanLocatorTests : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly Dictionary<string, string> _environment = [];

    public CmdStanLocatorTests() => _environment["HOME"] = _temp.Root;

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void The_flag_beats_the_variable_which_beats_conda_which_beats_the_home_folder()
    {
        Assert.Equal(new CmdStanSearch(null), Find());
        Assert.Equal(Install(".cmdstan/cmdstan-2.38.0", "2.38.0"), Find().Install.Folder);
        _environment["CONDA_PREFIX"] = _temp["conda"];
        Assert.Equal(Install("conda/bin/cmdstan", "2.35.0"), Find().Install.Folder);
        _environment["CMDSTAN"] = Install("variable", "2.34.0") + "/";
        Assert.Equal(_temp["variable"], Find().Install.Folder);
        Assert.Equal(new Version(2, 32, 0), Find(Install("flag", "2.32.0")).Install.Version);
    }

    [Fact]
    public void The_root_of_a_conda_environment_names_its_install() =>
        Assert.Equal(Install("conda/bin/cmdstan", "2.39.0"), Find(_temp["conda"]).Install.Folder);

    [Fact]
    public void The_newest_built_release_is_taken_by_the_number_in_its_makefile()
    {
        Install(".cmdstan/cmdstan-2.9.0", "2.9.0");
        Install(".cmdstan/cmdstan-9.0.0", "2.33.0");
        Install(".cmdstan/cmdstan-2.36.0-rc2", "2.36.0");
        Install(".cmdstan/other", "2.40.0");
        File.Delete(Install(".cmdstan/cmdstan-2.37.0", "2.37.0") + "/bin/stanc");
        var release = Install(".cmdstan/cmdstan-2.36.0", "2.36.0");

        Assert.Equal(release, Find().Install.Folder);
        Assert.Equal(release, Find(_temp[".cmdstan"]).Install.Folder);
    }

    [Fact]
    public void A_named_folder_that_is_unusable_is_a_fault_and_no_other_install_takes_its_place()
    {
        Install(".cmdstan/cmdstan-2.36.0", "2.36.0");
        File.Delete(Install("unbuilt", "2.36.0") + "/bin/stanc");
        Install("old", "2.31.0");

        foreach (
            var (name, fault) in new[]
            {
                ("absent", "no readable makefile"),
                ("unbuilt", "not built"),
                ("old", "too old"),
            }
        )
        {
            _environment["CMDSTAN"] = _temp[name];
            Assert.Null(Find().Install);
            Assert.Contains(fault, Find().Fault);
        }
    }

    private CmdStanSearch Find(string folder = null) =>
        CmdStanLocator.Find(folder, _environment.GetValueOrDefault);

    private string Install(string name, string version) =>
        new StandInStan(_temp, name: name, version: version).Folder;
}
