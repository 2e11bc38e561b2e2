namespace JointThReg.Tests.Commands;

public sealed class PowerStudyTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task APilotGivesAPowerForEachSizeAndOtherSettingsLeaveItAsItIs()
    {
        string[] study =
        [
            "study",
            "--design",
            Repo.Reference("format-1/fit"),
            .. "--at 48 --replicates 2 --chains 1 --warmup 40 --draws 20 --out power --size".Split(' '),
        ];

        await Jthr.SucceedAsync(_folder, [.. study, "60,40", "--effect", "bmi:risk_difference=0.3"]);
        var plan = File.ReadAllText(_folder["power/power.json"]);
        await Jthr.RefuseAsync(
            _folder,
            [.. study, "30,40", "--effect", "bmi:risk_difference=0.2"],
            "the design has changed"
        );

        Assert.Equal(plan, File.ReadAllText(_folder["power/power.json"]));
        Assert.False(Directory.Exists(_folder["power/size-30"]));
        var rows = Table.Read(_folder["power/power.csv"]);
        Assert.Equal([("40", "0.3"), ("60", "0.3")], rows.Select(row => (row["size"], row["truth"])));
        Assert.Equal("risk_difference of bmi (high - low) by 48", rows[0]["label"]);
        var effect = Table
            .Read(_folder["power/size-60/study.csv"])
            .Single(row => row["variable"] == "effect");
        Assert.InRange(effect.Number("bias"), -0.2, 0.2);
        Assert.True(File.Exists(_folder["power/figures/power.svg"]));
    }

    [Fact]
    public async Task AStudyOfSeveralSizesOfFormat1IsCollectedAgain()
    {
        var stored = _folder.CopyReference("power-1/study", "study");
        File.Delete(_folder["study/sample_size.csv"]);
        File.Delete(_folder["study/power.csv"]);

        await Jthr.SucceedAsync(_folder, "collect", "study");

        Assert.Equal(
            File.ReadAllText(Path.Combine(stored, "sample_size.csv")),
            File.ReadAllText(_folder["study/sample_size.csv"])
        );
    }

    [Fact]
    public Task ASizeThatIsNoNumberIsRefusedInWords() =>
        Jthr.RefuseAsync(
            _folder,
            ["simulate", "--design", "signal", "--size", "200,many", "--out", "x"],
            "--size has 'many'"
        );
}
