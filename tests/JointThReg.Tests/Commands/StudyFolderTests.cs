namespace JointThReg.Tests.Commands;

/// <summary>What a later run leaves of a study folder's earlier work, and of the user's.</summary>
public sealed class StudyFolderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Edited_and_foreign_files_outlast_a_second_run_and_a_replacement()
    {
        await Jthr.SucceedAsync(_folder, Study());
        foreach (var name in (string[])["design.toml", "study.csv", "replicates/notes-tsme.json"])
            _folder.Write("study/" + name, "mine");

        var again = await Jthr.SucceedAsync(_folder, Study());
        await Jthr.SucceedAsync(_folder, Study("--seed 2 --force"));

        Assert.Contains("study.csv was kept as study.kept-1.csv", again.StandardError);
        Assert.DoesNotContain("more fits", again.StandardError);
        string[] kept = [.. Directory.GetFiles(_folder["study"], "*.kept-*", SearchOption.AllDirectories)];
        Assert.Equal(2, kept.Length);
        Assert.All(kept.Append(_folder["study/replicates/notes-tsme.json"]), path =>
            Assert.Equal("mine", File.ReadAllText(path))
        );
    }

    [Fact]
    public async Task Neither_a_dry_run_nor_a_study_whose_fits_all_fail_costs_the_earlier_one()
    {
        await Jthr.SucceedAsync(_folder, Study());
        var table = File.ReadAllText(_folder["study/study.csv"]);

        var failed = await Jthr.RunAsync(_folder, Study("--force", size: 1));
        Assert.Equal((1, table), (failed.ExitCode, File.ReadAllText(_folder["study/study.csv"])));
        await Jthr.SucceedAsync(_folder, Study("--seed 2 --force --slurm --dry-run --format json"));
        var again = await Jthr.SucceedAsync(_folder, Study());

        Assert.Contains("2 of 2 fits are stored", again.StandardError);
        Assert.Equal(table, File.ReadAllText(_folder["study/study.csv"]));
        Assert.Contains("--format json", File.ReadAllText(_folder["study/slurm/collect.sh"]));
    }

    [Fact]
    public async Task A_shard_neither_lowers_the_plan_nor_gives_up_another_shards_fits()
    {
        await Jthr.SucceedAsync(_folder, Study("--shard 1/2"));
        await Jthr.RefuseAsync(_folder, Study("--shard 2/2", replicates: 1), "asks for less");

        await Jthr.SucceedAsync(_folder, Study("--seed 2 --force --shard 1/2"));
        foreach (var flags in (string[])["--shard 2/2", "--slurm --dry-run"])
            await Jthr.RefuseAsync(
                _folder,
                Study("--seed 3 --force " + flags),
                "unfinished study that differs"
            );

        Assert.True(File.Exists(_folder["study/unfinished.jthr/replicates/0001-tsme.json"]));
    }

    [Fact]
    public async Task A_cohort_in_which_a_covariate_is_constant_fails_for_that_reason()
    {
        _folder.Write(
            "rare.toml",
            "[event]\nalpha = 1.5\neta = -0.7\n[censoring]\nend = 9\n[[covariate]]\ncolumn = 'rare'\ndistribution = 'bernoulli'\nprobability = 1e-9\neta = 0.1\n"
        );

        await Jthr.ExpectAsync(
            1,
            _folder,
            "study --design rare.toml --size 30 --replicates 1 --out study".Split(' ')
        );

        Assert.Contains("'rare' does not vary", Table.Read(_folder["study/replicates.csv"])[0]["message"]);
    }

    private static string[] Study(string flags = "", int size = 40, int replicates = 2) =>
        $"study --design paper-q1 --size {size} --replicates {replicates} --methods tsme --chains 1 --warmup 30 --draws 20 --out study {flags}".Split(
            ' ',
            StringSplitOptions.RemoveEmptyEntries
        );
}
