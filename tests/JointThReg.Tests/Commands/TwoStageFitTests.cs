using System.Text.Json.Nodes;

namespace JointThReg.Tests.Commands;

public sealed class TwoStageFitTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_second_stage_is_threshold_regression_on_the_written_predictors()
    {
        string[] sampling = ["--chains", "2", "--draws", "300"];
        var run = await Jthr.SucceedAsync(
            _folder,
            ["fit", Repo.File("examples", "pbc", "data.csv"), "--method", "tsme", .. sampling, "--out", "two"]
        );
        Assert.Contains("This is a two-stage fit", run.StandardOutput);

        var predictors = Table.Read(_folder["two/predictors.csv"]);
        var subjects = Table
            .Read(Repo.File("examples", "pbc", "data.csv"))
            .DistinctBy(row => row["id"])
            .ToDictionary(row => row["id"]);
        string[] terms = [.. predictors[0].Keys.Skip(1)];
        File.WriteAllLines(
            _folder["plain.csv"],
            [
                $"id,{string.Join(',', terms)},age,event_time,event",
                .. from row in predictors
                let own = subjects[row["id"]]
                select $"{string.Join(',', row.Values)},{own["age"]},{own["futime"]},{(own["status"] == "2" ? 1 : 0)}",
            ]
        );
        await Jthr.SucceedAsync(
            _folder,
            [
                "fit",
                "plain.csv",
                .. terms.Append("age").SelectMany(term => (string[])["--covariate", term]),
                .. sampling,
                "--out",
                "plain",
            ]
        );
        Assert.Equal(
            File.ReadAllText(_folder["plain/summary.csv"]),
            File.ReadAllText(_folder["two/summary.csv"])
        );

        await Jthr.SucceedAsync(_folder, "curves", "two", "--out", "curves");
        Assert.Equal(
            File.ReadAllText(_folder["plain/median_times.csv"]),
            File.ReadAllText(_folder["curves/median_times.csv"])
        );
    }

    [Fact]
    public async Task A_first_stage_that_did_not_converge_fails_the_fit()
    {
        // Trees of two steps carry the second stage far enough, and not the first, with a curvature that the subjects lack.
        await Jthr.SucceedAsync(
            _folder,
            "simulate",
            "--design",
            "paper-q1",
            "--size",
            "300",
            "--out",
            "cohort"
        );
        var run = await Jthr.RunAsync(
            _folder,
            "fit cohort/data.csv --method tsim --chains 2 --draws 300 --max-depth 2 --marker x1:degree=2,random=3,lod=-2 --out fit".Split(
                ' '
            )
        );

        var record = JsonNode.Parse(File.ReadAllText(_folder["fit/run.json"]));
        Assert.InRange((double)record["diagnostics"]["min_ess_bulk"], 100, 1e4);
        Assert.InRange((double)record["diagnostics"]["max_rhat"], 0, 1.05);
        Assert.True(
            (bool)record["first_stage_diagnostics"]["failed"] && (bool)record["diagnostics"]["failed"]
        );
        Assert.Equal(3, run.ExitCode);
        Assert.Contains("First stage: NOT CONVERGED", run.StandardOutput);
        Assert.True(
            (bool)
                JsonNode.Parse(
                    (await Jthr.SucceedAsync(_folder, "summary", "fit", "--format", "json")).StandardOutput
                )["diagnostics"]["failed"]
        );
    }
}
