using System.Text.Json;
using JointThReg.Common;
using JointThReg.Output;

namespace JointThReg.Tests.Output;

public sealed class StagedFolderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Work_that_is_not_committed_leaves_nothing_not_even_new_parents()
    {
        using (var staged = Stage("a/b/fit", "new"))
            Assert.False(Directory.Exists(_folder["a/b/fit"]));

        Assert.Empty(Directory.EnumerateFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void An_empty_folder_is_filled()
    {
        Directory.CreateDirectory(_folder["fit"]);

        Commit("fit/", "new");

        Assert.Equal(
            ["fit/draws/chain-1.csv", "fit/run.json", "fit/subjects.csv"],
            FitFiles.In(_folder.Root)
        );
    }

    [Fact]
    public void A_fit_is_replaced_only_by_force_and_only_once_the_new_one_is_whole()
    {
        Commit("fit", "old", chains: 2);

        Assert.Contains("--force", Assert.Throws<InputException>(() => Stage("fit", "new")).Message);
        Stage("fit", "abandoned", force: true).Dispose();
        Assert.Equal("old", File.ReadAllText(_folder["fit/subjects.csv"]));
        Commit("fit", "new", force: true);

        Assert.Equal("new", File.ReadAllText(_folder["fit/subjects.csv"]));
        Assert.Equal(
            ["fit/draws/chain-1.csv", "fit/run.json", "fit/subjects.csv"],
            FitFiles.In(_folder.Root)
        );
    }

    [Fact]
    public void Force_keeps_the_users_files_even_those_with_our_names()
    {
        Commit("fit", "old");
        foreach (var name in (string[])["data.csv", "draws/notes.txt", "subjects.csv"])
            _folder.Write("fit/" + name, "mine");

        var notes = Commit("fit", "new", force: true);

        foreach (var name in (string[])["data.csv", "draws/notes.txt", "subjects.kept-1.csv"])
            Assert.Equal("mine", File.ReadAllText(_folder["fit/" + name]));
        Assert.Equal("new", File.ReadAllText(_folder["fit/subjects.csv"]));
        Assert.Contains("subjects.kept-1.csv", Assert.Single(notes));
    }

    [Theory]
    [InlineData("thesis.tex", "text")]
    [InlineData("run.json", """{"program": "another"}""")]
    public void Force_refuses_a_folder_that_jthr_did_not_make(string name, string text)
    {
        Directory.CreateDirectory(_folder["fit"]);
        _folder.Write("fit/" + name, text);

        Assert.Throws<InputException>(() => Stage("fit", "new", force: true));

        Assert.Equal(["fit/" + name], FitFiles.In(_folder.Root));
    }

    [Fact]
    public void Force_refuses_a_fit_that_lists_a_file_outside_itself()
    {
        Commit("fit", "old");
        _folder.Write(
            "fit/run.json",
            File.ReadAllText(_folder["fit/run.json"]).Replace("subjects.csv", "../subjects.csv")
        );

        Assert.Contains(
            "damaged",
            Assert.Throws<InputException>(() => Stage("fit", "new", force: true)).Message
        );
    }

    [Fact]
    public void A_target_that_cannot_be_made_is_refused_at_once()
    {
        _folder.Write("file", "text");

        foreach (var target in (string[])["file", "file/fit", new string('x', 300)])
            Assert.Throws<InputException>(() => new StagedFolder(_folder[target], force: true));

        Assert.Single(Directory.EnumerateFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void When_another_run_takes_the_folder_first_both_results_survive()
    {
        var slow = Stage("fit", "slow");
        Commit("fit", "fast");

        var error = Assert.Throws<EngineException>(slow.Commit);
        slow.Dispose();

        Assert.Contains(slow.Root, error.Message);
        Assert.Equal("fast", File.ReadAllText(_folder["fit/subjects.csv"]));
        Assert.Equal("slow", File.ReadAllText(Path.Combine(slow.Root, "subjects.csv")));
    }

    [Fact]
    public void A_replacement_that_fails_half_way_puts_the_old_fit_back()
    {
        Commit("fit", "old");
        Directory.CreateDirectory(_folder["fit/draws/chain-2.csv"]);
        using var staged = Stage("fit", "new", force: true, chains: 2);

        Assert.Throws<EngineException>(staged.Commit);

        var old = Manifest.Read(_folder["fit"]);
        Assert.All(old.Files.Keys, name => Assert.Equal("old", File.ReadAllText(_folder["fit/" + name])));
    }

    private IReadOnlyList<string> Commit(string target, string text, bool force = false, int chains = 1)
    {
        using var staged = Stage(target, text, force, chains);
        return staged.Commit();
    }

    private StagedFolder Stage(string target, string text, bool force = false, int chains = 1)
    {
        var staged = new StagedFolder(_folder[target], force);
        Directory.CreateDirectory(Path.Combine(staged.Root, "draws"));
        foreach (var name in Enumerable.Range(1, chains).Select(FitFiles.Chain).Append("subjects.csv"))
            File.WriteAllText(Path.Combine(staged.Root, name), text);
        var files = FitFiles
            .In(staged.Root)
            .ToDictionary(name => name, name => Manifest.Hash(Path.Combine(staged.Root, name)));
        var sampling = new
        {
            chains,
            target_ess = 400,
            target_rhat = 1.01,
        };
        var run = new
        {
            format = "jthr-fit",
            format_version = 1,
            sampling,
            variables = new { },
            warnings = Array.Empty<string>(),
            files,
        };
        File.WriteAllText(Path.Combine(staged.Root, "run.json"), JsonSerializer.Serialize(run));
        return staged;
    }
}
