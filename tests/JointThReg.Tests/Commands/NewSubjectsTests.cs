namespace JointThReg.Tests.Commands;

/// <summary>What <c>predict</c> reads and writes, with the stored fit in which dose changes between visits and arm does not.</summary>
public sealed class NewSubjectsTests : IDisposable
{
    private const string Header = "id,time,x,dose,arm\n";
    private const string Ann = "ann,43,1.7,5,a\nann,44,1.2,4,a\n";

    private readonly TempFolder _folder = new();
    private string _fit = Repo.Reference(Path.Combine("format-3", "fit"));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task ALaterVisitNeitherFillsACovariateNorHasItsCellsRead()
    {
        var filled = await PredictAsync(2, "ann,43,1.7,,a\nann,47,1.2,4,a\n");
        var (alone, later) = (
            await PredictAsync(0, Ann),
            await PredictAsync(0, Ann + "ann,47,high,what,a\n")
        );

        Assert.Contains("none of this covariate", filled.StandardError);
        Assert.Equal((0, alone.StandardOutput), (later.ExitCode, later.StandardOutput));
        Assert.Contains("1 later visit ignored", later.StandardError);
    }

    [Theory]
    [InlineData("ann,43,1.7,500,a\n", "dose")]
    [InlineData("ann,1,1.7,5,a\n", "time")]
    public async Task AValueFarOutsideTheFitsIsWarnedOf(string rows, string column) =>
        Assert.Matches($".{column}. is far outside", (await PredictAsync(0, rows)).StandardError);

    [Fact]
    public async Task AValueJustBelowOrAboveTheFitsIsWarnedOfToo()
    {
        var doses = Table
            .Read(Repo.Reference("format-3/synthetic.csv"))
            .ConvertAll(row => row.Number("dose"));
        var (least, most) = (doses.Min(), doses.Max());

        var run = await PredictAsync(
            0,
            $"low,43,1.7,{least - 0.01},a\nedge,43,1.7,{most},a\nhigh,43,1.7,{most + 0.01},a\n"
        );

        Assert.Contains(
            $"'dose' is outside the fit's values, {least:G4} to {most:G4} (check its units), so the prediction is extrapolated for 2 subjects: 'high', 'low'.",
            run.StandardError
        );
    }

    [Fact]
    public async Task AnEntryThatIsACovariateKeepsItsMissingCodeAndADroppedSubjectIsAWarning()
    {
        var flags =
            "--marker x --origin 42 --entry entry --covariate entry --missing entry=-9 --drop-missing-covariates --engine builtin --chains 1 --warmup 30 --draws 20 --out fit";
        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            _folder,
            ["fit", Repo.Reference(Path.Combine("format-3", "synthetic.csv")), .. flags.Split(' ')]
        );
        _fit = "fit";
        _folder.Write("two.csv", "id,time,x,entry\nann,43,1.7,-9\nzoe,43,1.7,42.5\n");

        var result = await Jthr.SucceedAsync(
            _folder,
            "predict",
            _fit,
            "two.csv",
            "--landmark",
            "45",
            "--horizon",
            "48",
            "--quiet"
        );

        Assert.DoesNotContain("ann", result.StandardOutput);
        Assert.Contains("zoe", result.StandardOutput);
        Assert.Contains("removed 1 subject", result.StandardError);
    }

    [Fact]
    public async Task ForceSparesTheInputAndLeavesNoFigureOfAnEarlierRun()
    {
        await PredictAsync(2, Ann, "--out", "new.csv", "--force");
        Assert.Equal(Header + Ann, File.ReadAllText(_folder["new.csv"]));

        await PredictAsync(0, Ann + Ann.Replace("ann", "zoe"), "--plots", "plots");
        _folder.Write("plots/subject-3.svg", "the user's");
        Assert.Contains("another --plots", (await PredictAsync(2, Ann, "--plots", "plots")).StandardError);
        await PredictAsync(0, Ann, "--plots", "plots", "--force");

        Assert.Equal(
            ["index.csv", "subject-1.svg", "subject-3.svg"],
            Directory.GetFiles(_folder["plots"]).Select(Path.GetFileName).Order()
        );
    }

    private Task<CliWrap.Buffered.BufferedCommandResult> PredictAsync(
        int exitCode,
        string rows,
        params string[] flags
    )
    {
        _folder.Write("new.csv", Header + rows);
        return Jthr.ExpectAsync(
            exitCode,
            _folder,
            ["predict", _fit, "new.csv", "--landmark", "45", "--horizon", "48", .. flags]
        );
    }
}
