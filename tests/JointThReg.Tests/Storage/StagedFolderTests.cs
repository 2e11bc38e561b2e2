using System.Text.Json;
using JointThReg.Files;
using JointThReg.Storage;

namespace JointThReg.Tests.Storage;

public sealed class StagedFolderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Work_that_is_not_committed_leaves_nothing_not_even_new_parents()
    {
        using (var staged = new StagedFolder(_folder["a/b/fit"]))
            Assert.Throws<OperationCanceledException>(() =>
                staged.Commit(_ => throw new OperationCanceledException())
            );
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
    public void A_fit_is_replaced_only_once_the_new_one_is_whole()
    {
        Commit("fit", "old", chains: 2);

        using (var staged = new StagedFolder(_folder["fit"]))
            Assert.Throws<IOException>(() =>
                staged.Commit(folder =>
                {
                    Fill(folder, "abandoned", 1);
                    throw new IOException();
                })
            );
        Assert.Equal("old", File.ReadAllText(_folder["fit/subjects.csv"]));
        Commit("fit", "new");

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

        var notes = Commit("fit", "new");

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

        Assert.Throws<InputException>(() => new StagedFolder(_folder["fit"]));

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
            Assert.Throws<InputException>(() => new StagedFolder(_folder["fit"])).Message
        );
    }

    [Fact]
    public void A_target_that_cannot_be_made_is_refused_at_once()
    {
        _folder.Write("file", "text");

        foreach (var target in (string[])["file", "file/fit", new string('x', 300)])
            Assert.Throws<InputException>(() => new StagedFolder(_folder[target]));

        Assert.Single(Directory.EnumerateFileSystemEntries(_folder.Root));
    }

    /// <summary>Each state that a kill can leave: the old files go, run.json first, and the new come, run.json last.</summary>
    [Fact]
    public void A_replacement_that_is_cut_short_after_any_rename_is_completed_by_the_next_run()
    {
        string[] old = ["run.json", "draws/chain-1.csv", "draws/chain-2.csv", "model.toml", "subjects.csv"];
        string[] next = ["draws/chain-1.csv", "model.toml", "subjects.csv", "run.json"];
        (string From, string To)[] renames =
        [
            .. old.Select(name => (name, $"{StagedFolder.WorkName}/replaced/{name}")),
            .. next.Select(name => ($"{StagedFolder.WorkName}/whole/{name}", name)),
        ];
        for (var done = 0; done <= renames.Length; done++)
        {
            var fit = _folder[$"fit-{done}"];
            foreach (
                var (folder, text, chains) in new[]
                {
                    (fit, "old", 2),
                    ($"{fit}/{StagedFolder.WorkName}/whole", "new", 1),
                }
            )
                Fill(folder, text, chains, unchanging: "model.toml");
            Directory.CreateDirectory($"{fit}/{StagedFolder.WorkName}/replaced/draws");
            foreach (var (from, to) in renames[..done])
                File.Move($"{fit}/{from}", $"{fit}/{to}");

            using (var staged = new StagedFolder(fit))
                Assert.Empty(staged.CompleteCommit());
            Assert.Equal(next.Order(), FitFiles.In(fit));
            Assert.Equal("new", File.ReadAllText($"{fit}/subjects.csv"));
        }
    }

    [Fact]
    public void A_replacement_that_fails_half_way_puts_the_old_fit_back()
    {
        Commit("fit", "old");
        Directory.CreateDirectory(_folder["fit/draws/chain-2.csv"]);

        Assert.Contains(
            "They are whole",
            Assert.Throws<EngineException>(() => Commit("fit", "new", chains: 2)).Message
        );

        var old = Manifest.Read(_folder["fit"]);
        Assert.All(old.Files.Keys, name => Assert.Equal("old", File.ReadAllText(_folder["fit/" + name])));
    }

    private IReadOnlyList<string> Commit(string target, string text, int chains = 1)
    {
        using var staged = new StagedFolder(_folder[target]);
        return staged.Commit(folder => Fill(folder, text, chains));
    }

    private static void Fill(string folder, string text, int chains, string unchanging = null)
    {
        Directory.CreateDirectory(Path.Combine(folder, "draws"));
        foreach (var name in Enumerable.Range(1, chains).Select(FitFiles.Chain).Append("subjects.csv"))
            File.WriteAllText(Path.Combine(folder, name), text);
        if (unchanging is not null)
            File.WriteAllText(Path.Combine(folder, unchanging), "the same in both fits");
        var files = FitFiles
            .In(folder)
            .ToDictionary(name => name, name => Manifest.Hash(Path.Combine(folder, name)));
        var stored = Manifest.Read(Repo.Reference(Path.Combine("format-1", "fit")));
        File.WriteAllText(Path.Combine(folder, "run.json"), Json.Text(stored with { Files = files }));
    }
}
