using JointThReg.Specification;

namespace JointThReg.Tests.Commands;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_swan_example_is_what_its_readme_says_and_the_truth_belongs_to_it()
    {
        var result = await Jthr.SucceedAsync(_folder, "simulate", "--design", "swan", "--out", "my cohort");
        Assert.Contains("synthetic", result.StandardOutput);
        Assert.Contains("976 subjects", result.StandardOutput);
        foreach (var name in (string[])["data.csv", "truth.csv"])
            Assert.Equal(
                File.ReadAllText(Repo.File("examples", "swan", name)),
                File.ReadAllText(_folder[$"my cohort/{name}"])
            );
        Assert.Equal(
            ModelFile.Read(Repo.File("examples", "swan", "data.toml")),
            ModelFile.Read(_folder["my cohort/data.toml"])
        );

        var data = Table.Read(_folder["my cohort/data.csv"]);
        Assert.Equal(["id", "age", "fsh", "amh", "bmi", "fmp_age", "fmp"], data[0].Keys);
        Assert.Contains(data, row => row["amh"] == "<1.85");
        var truth = Table
            .Read(_folder["my cohort/truth.csv"])
            .ToDictionary(row => row["variable"], row => row["value"]);
        Assert.Equal(("0.37", "-0.001"), (truth["Omega[1,1,2]"], truth["eta[8]"]));

        var subjects = Table.Read(_folder["my cohort/truth_subjects.csv"]).ToDictionary(row => row["id"]);
        foreach (var row in data.Where(row => row["fmp"] == "1"))
            Assert.Equal(row.Number("fmp_age"), subjects[row["id"]].Number("uncensored_event_time"), 1e-4);
        Assert.Equal(0.49, subjects.Values.Average(row => Math.Log(row.Number("amh.variance"))), 0.1);
        Assert.Equal(-0.39, subjects.Values.Average(row => row.Number("fsh:amh.correlation")), 0.03);
    }

    [Fact]
    public async Task Files_are_replaced_only_with_force_and_others_never()
    {
        _folder.Write("data.csv", "mine");
        _folder.Write("notes.txt", "mine");
        string[] arguments = ["simulate", "--design", "paper-q1", "--size", "5", "--out", "."];

        var refused = await Jthr.RunAsync(_folder, arguments);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("--force", refused.StandardError);
        Assert.Equal(("mine", 2), (File.ReadAllText(_folder["data.csv"]), Entries()));

        await Jthr.SucceedAsync(_folder, [.. arguments, "--force"]);
        Assert.Equal(5, Table.Read(_folder["data.csv"]).DistinctBy(row => row["id"]).Count());
        Assert.Equal(("mine", 5), (File.ReadAllText(_folder["notes.txt"]), Entries()));
    }

    [Theory]
    [InlineData("--design nope --out new", "paper-q1, paper-q2, swan")]
    [InlineData("--design bad.toml --out new", "bad.toml, line 1")]
    [InlineData("--design swan --size 0 --out new", "from 1 to")]
    [InlineData("--design swan --out bad.toml/new", "a file, not a folder")]
    public async Task Bad_input_exits_with_2_and_leaves_nothing(string arguments, string message)
    {
        _folder.Write("bad.toml", "sise = 3");
        var result = await Jthr.RunAsync(_folder, ["simulate", .. arguments.Split(' ')]);
        Assert.Equal((2, 1), (result.ExitCode, Entries()));
        Assert.Contains(message, result.StandardError);
    }

    private int Entries() => Directory.GetFileSystemEntries(_folder.Root).Length;
}
