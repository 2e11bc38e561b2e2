namespace JointThReg.Tests.Commands;

public sealed class StudyCommandTests : IDisposable
{
    public static readonly string[] Small =
        "study --design paper-q1 --size 60 --chains 2 --warmup 40 --draws 20".Split(' ');

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_replicate_is_what_simulate_and_fit_give_with_its_seed()
    {
        var run = await Jthr.SucceedAsync(
            _folder,
            [.. Small, "--replicates", "1", "--methods", "tsme,joint,tsim", "--out", "study"]
        );

        var study = Table.Read(_folder["study/study.csv"]);
        Assert.StartsWith(
            File.ReadLines(Repo.Reference("paper_simulations.csv")).First() + ",",
            File.ReadLines(_folder["study/study.csv"]).First()
        );
        Assert.Equal(
            Table
                .Read(Repo.Reference("paper_simulations.csv"))
                .Where(row => row["design"] == "paper-q1")
                .Select(Key)
                .Order(),
            study.Select(Key).Order()
        );
        var seed = Table.Read(_folder["study/replicates.csv"])[0]["seed"];
        await Jthr.SucceedAsync(
            _folder,
            "simulate",
            "--design",
            "paper-q1",
            "--size",
            "60",
            "--seed",
            seed,
            "--out",
            "cohort"
        );
        foreach (var method in (string[])["joint", "tsim", "tsme"])
        {
            await Jthr.ExpectAsync(
                SmallFit.NotConverged,
                _folder,
                ["fit", "cohort/data.csv", .. Small[5..], "--seed", seed, "--method", method, "--out", method]
            );
            var fit = Table.Read(_folder[$"{method}/summary.csv"]).ToDictionary(row => row["variable"]);
            Assert.All(study.Where(row => row["method"] == method), row =>
                Assert.Equal(fit[row["variable"]].Number("mean") - row.Number("truth"), row.Number("bias"))
            );
        }

        // Twenty draws cannot converge, and that must show.
        Assert.All(study, row =>
            Assert.Equal(("1", "0"), (row["replicates_run"], row["replicates_converged"]))
        );
        Assert.Contains("joint: 1 of 1 replicates did not converge", run.StandardOutput);
        Assert.Contains(
            "joint: 1 of 1 replicates did not converge",
            File.ReadAllText(_folder["study/report.html"])
        );
        Assert.True(File.Exists(_folder["study/figures/comparison.svg"]));

        static string Key(Dictionary<string, string> row) =>
            $"{row["design"]} {row["method"]} {row["variable"]} {row.Number("truth")}";
    }

    [Fact]
    public async Task A_study_goes_on_where_it_stopped_and_refuses_other_settings()
    {
        await Jthr.SucceedAsync(_folder, [.. Small, "--replicates", "3", "--threads", "1", "--out", "whole"]);
        await Jthr.SucceedAsync(_folder, [.. Small, "--replicates", "2", "--out", "parts"]);
        File.Delete(_folder["parts/replicates/0001-joint.json"]);

        var resumed = await Jthr.SucceedAsync(_folder, [.. Small, "--replicates", "3", "--out", "parts"]);
        Assert.Contains("1 of 3 fits are stored", resumed.StandardError);
        Assert.Equal(
            File.ReadAllText(_folder["whole/study.csv"]),
            File.ReadAllText(_folder["parts/study.csv"])
        );

        string[] other = [.. Small, "--replicates", "1", "--seed", "2", "--out", "parts"];
        var refused = await Jthr.RunAsync(_folder, other);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("seed was 1 and is now 2", refused.StandardError);
        Assert.Equal(
            File.ReadAllText(_folder["whole/study.csv"]),
            File.ReadAllText(_folder["parts/study.csv"])
        );

        _folder.Write("parts/notes.txt", "mine");
        await Jthr.SucceedAsync(_folder, [.. other, "--force"]);
        Assert.Equal("1", Table.Read(_folder["parts/study.csv"])[0]["replicates_run"]);
        Assert.Single(Directory.GetFiles(_folder["parts/replicates"]));
        Assert.True(
            File.Exists(_folder["parts/notes.txt"]) && !Directory.Exists(_folder["parts/unfinished.jthr"])
        );

        File.Copy(
            _folder["whole/replicates/0001-joint.json"],
            _folder["parts/replicates/0001-joint.json"],
            overwrite: true
        );
        Assert.Contains(
            "0001-joint.json: This replicate is from a study with another",
            (await Jthr.ExpectAsync(2, _folder, other)).StandardError
        );
    }

    [Fact]
    public async Task Cohorts_that_cannot_be_fitted_are_counted_as_failed()
    {
        _folder.Write("rare.toml", "size = 4\n[event]\nalpha = 1\neta = -0.3\n[censoring]\nend = 2\n");
        var run = await Jthr.SucceedAsync(
            _folder,
            "study",
            "--design",
            "rare.toml",
            "--replicates",
            "12",
            "--draws",
            "20",
            "--out",
            "study"
        );

        var failed = Table.Read(_folder["study/replicates.csv"]).Count(row => row["status"] == "failed");
        Assert.InRange(failed, 1, 11);
        Assert.Equal(failed, Table.Read(_folder["study/study.csv"])[0].Number("replicates_failed"));
        Assert.Contains($"{failed} of 12 replicates failed", run.StandardOutput);
    }

    [Theory]
    [InlineData("--methods tsmi --out new", "Did you mean")]
    [InlineData("--shard 3/2 --out new", "I from 1 to N")]
    [InlineData("--force --out .", "is not a jthr study")]
    public async Task Bad_usage_is_refused_before_anything_is_written(string flags, string message)
    {
        _folder.Write("mine.txt", "");
        var run = await Jthr.RunAsync(_folder, [.. Small, .. flags.Split(' ')]);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.StandardError);
        Assert.Single(Directory.GetFileSystemEntries(_folder.Root));
    }
}
