using System.Text.Json;

namespace JointThReg.Tests.Commands;

public sealed class StanCommandTests : IDisposable
{
    private static readonly string _pbc = Repo.File("examples", "pbc", "data.csv");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("collapsed")]
    [InlineData("literal")]
    public async Task It_writes_two_files_that_have_the_numbers_and_none_of_the_names(string form)
    {
        const string name = "x */ evil";
        var rows =
            from id in Enumerable.Range(1, 40)
            from visit in Enumerable.Range(0, 4)
            select $"person{id},{visit},{10 + Math.Sin(id * id + 7 * visit * visit):F3},{3 + id / 8.0},{id % 2}\n";
        _folder.Write("my.csv", $"id,time,{name},event_time,event\n{string.Concat(rows)}");
        var result = await Jthr.SucceedAsync(
            _folder,
            "stan",
            "my.csv",
            "--marker",
            name,
            "--form",
            form,
            "--out",
            "a b/c"
        );

        Assert.Equal(
            ["data.json", "model.stan"],
            Directory.GetFileSystemEntries(_folder["a b/c"]).Select(Path.GetFileName).Order()
        );
        var (program, data) = (
            File.ReadAllText(_folder["a b/c/model.stan"]),
            File.ReadAllText(_folder["a b/c/data.json"])
        );
        Assert.Contains($"in its {form} form", program);
        Assert.DoesNotMatch("evil|person", program + data);
        Assert.Matches(@"eta\[4\] +drift: x \*/ evil variability", result.StandardOutput);

        using var json = JsonDocument.Parse(data);
        Assert.Equal(40, json.RootElement.GetProperty("N").GetInt32());
        Assert.Equal(
            Table.Read(_folder["my.csv"]).Select(row => row.Number(name)).Order(),
            json.RootElement.GetProperty("X")[0].EnumerateArray().Select(value => value.GetDouble()).Order()
        );
    }

    [Fact]
    public async Task Files_are_replaced_only_with_force_and_others_never()
    {
        _folder.Write("model.stan", "mine");
        _folder.Write("notes.txt", "mine");
        var refused = await Jthr.RunAsync(_folder, "stan", _pbc, "--out", ".");
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("--force", refused.StandardError);
        Assert.Equal("mine", File.ReadAllText(_folder["model.stan"]));
        Assert.False(File.Exists(_folder["data.json"]));

        await Jthr.SucceedAsync(_folder, "stan", _pbc, "--out", ".", "--force");
        Assert.Contains("collapsed form", File.ReadAllText(_folder["model.stan"]));
        Assert.Equal("mine", File.ReadAllText(_folder["notes.txt"]));
    }

    [Theory]
    [InlineData("--out file", "is a file")]
    [InlineData("--out file/below", "is a file")]
    [InlineData("--out fit --force", "holds a fit")]
    [InlineData("--out new --form exact", "'literal'")]
    [InlineData("--out new --marker nothing", "nothing")]
    public async Task Bad_usage_is_refused_and_writes_nothing(string arguments, string message)
    {
        _folder.Write("file", "mine");
        Directory.CreateDirectory(_folder["fit/draws"]);
        _folder.Write("fit/run.json", "{}");
        var result = await Jthr.RunAsync(_folder, ["stan", _pbc, .. arguments.Split(' ')]);
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.StandardError);
        Assert.Equal(
            4,
            Directory.GetFileSystemEntries(_folder.Root, "*", SearchOption.AllDirectories).Length
        );
    }
}
