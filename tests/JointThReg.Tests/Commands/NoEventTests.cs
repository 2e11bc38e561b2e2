using JointThReg.Storage;
using JointThReg.Tests.Data;

namespace JointThReg.Tests.Commands;

public sealed class NoEventTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public NoEventTests()
    {
        var normal = new MathNet.Numerics.Distributions.Normal(new Random(5));
        var rows = Enumerable
            .Range(0, 60)
            .SelectMany(id =>
            {
                var level = 10 + normal.Sample();
                return Enumerable
                    .Range(0, 6)
                    .Select(time => $"{id},{time},{level - 0.5 * time + 0.3 * normal.Sample()}");
            });
        _folder.Write("d.csv", string.Join('\n', rows.Prepend("id,time,x")));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_markers_alone_give_a_folder_and_a_screen_with_nothing_of_an_event()
    {
        var result = await Jthr.SucceedAsync(
            _folder,
            "fit d.csv --no-event --marker x:random=1 --chains 2 --draws 300".Split(' ')
        );

        Assert.StartsWith("60 subjects\n360 visits\n", result.StandardOutput.ReplaceLineEndings("\n"));
        Assert.Contains("beta[1,2]", result.StandardOutput);
        Assert.DoesNotMatch("Median|drift|censor", result.StandardOutput);
        var means = Table
            .Read(_folder["d-fit/summary.csv"])
            .ToDictionary(row => row["variable"], row => row.Number("mean"));
        Assert.Equal(["beta[1,1]", "beta[1,2]", "sigma[1,1]", "gamma[1]", "Psi[1]"], means.Keys);
        Assert.Equal(-0.5, means["beta[1,2]"], 0.03);
        Assert.Equal(Math.Log(0.3 * 0.3), means["gamma[1]"], 0.25);
        Assert.Empty(
            FitFiles
                .In(_folder["d-fit"])
                .Intersect([
                    FitFiles.MedianTimes,
                    FitFiles.SurvivalCurves,
                    FitFiles.StanProgram,
                    FitFiles.StanData,
                ])
        );
        Assert.Equal(
            "id,x.intercept_mean,x.intercept_sd,x.variance_mean,x.variance_sd",
            File.ReadLines(_folder["d-fit/subjects.csv"]).First()
        );
        Assert.False(FitFolder.Open(_folder["d-fit"]).ReadCohort().ModelsEvent);

        await Jthr.SucceedAsync(_folder, "check", "d-fit");
        await Jthr.SucceedAsync(_folder, "report", "d-fit");
        var report = File.ReadAllText(_folder["d-fit/report.html"]);
        Assert.Contains("60 subjects, no event", report);
        Assert.DoesNotMatch("Kaplan|drift|event_time", report);
        Assert.Contains("Psi[1]", (await Jthr.SucceedAsync(_folder, "summary", "d-fit")).StandardOutput);
        var curves = await Jthr.RunAsync(_folder, "curves", "d-fit");
        Assert.Equal(2, curves.ExitCode);
        Assert.Contains("jthr curves needs an event", curves.StandardError);
    }

    [Theory]
    [InlineData("stan d.csv --no-event --out s", "The Stan program needs an event")]
    [InlineData("fit d.csv --no-event --engine cmdstan", "The CmdStan engine needs an event")]
    [InlineData("fit d.csv --no-event --method tsim", "this model has no event")]
    public async Task What_needs_an_event_says_so_and_writes_nothing(string arguments, string expected)
    {
        var result = await Jthr.RunAsync(_folder, arguments.Split(' '));
        Assert.Contains(expected, result.StandardError);
        Assert.Equal(2, result.ExitCode);
        Assert.Equal([_folder["d.csv"]], Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void A_joint_models_file_serves_without_its_event_and_covariates()
    {
        var loaded = Sample.Read(
            Sample.Visits.Replace("3,2,9,0,5,70", "3,2,,7,5,"),
            Sample.FullModel
                + "\ndata.no_event = true\nsample = { drop_missing_covariates = true, censor_at_last_visit = true }"
        );
        Assert.Equal("3|0|False||2:5", Sample.Dump(loaded)[2]);
        Assert.Equal(2, loaded.Notes.Count(note => note.Contains("no event")));
    }
}
