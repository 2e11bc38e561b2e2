using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Commands;

public sealed class EvaluateCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task NothingOfAFoldButASubjectsOwnPastReachesItsPrediction()
    {
        var before = await EvaluateAsync(Format1.Data, "before");
        var heldOut = before.Where(row => row["fold"] == "1").Select(row => row["id"]).ToHashSet();

        // In fold 1: later visits and outcome times change for all, and the past for one subject.
        var lines = File.ReadAllLines(Format1.Data).Select(line => line.Split(',')).ToList();
        foreach (var cells in lines.Where(cells => heldOut.Contains(cells[0])))
        {
            cells[5] = $"{double.Parse(cells[5]) + 0.5}";
            if (double.Parse(cells[1]) > 45 || cells[0] == heldOut.First())
                cells[2] = "4.5";
        }
        var after = await EvaluateAsync(
            _folder.Write("changed.csv", string.Join('\n', lines.Select(cells => string.Join(',', cells)))),
            "after"
        );

        Assert.Equal(["joint", "covariates", "cox"], before.Select(row => row["model"]).Distinct());
        foreach (var (old, now) in before.Zip(after))
            Assert.Equal(
                old["fold"] == "1" && (old["id"] != heldOut.First() || old["model"] == "covariates"),
                old["survival"] == now["survival"]
            );
        var measures = Table.Read(_folder["before/evaluate.csv"]);
        Assert.Equal(before.Count / 3, measures[0].Number("at_risk"));
        var auc = measures.FindAll(row => row["measure"] == "auc").ConvertAll(row => row.Number("estimate"));
        Assert.Equal(auc[0] - auc[1], auc[2], 1e-12);
        Assert.Equal(auc[0] - auc[3], auc[4], 1e-12);
        Assert.Equal(
            ["joint", "covariates", "difference", "cox", "difference_cox"],
            measures.Select(row => row["model"]).Distinct()
        );
    }

    [Fact]
    public async Task AStoredFitIsJudgedOnAnotherCohortByItsOwnPredictions()
    {
        // Under other names for the outcome; one subject is the fit's own.
        var lines = File.ReadAllLines(Format1.Data);
        var first = lines[1].Split(',')[0];
        var data = _folder.Write(
            "other.csv",
            string.Join(
                '\n',
                lines.Select(
                    (line, i) =>
                        i == 0 ? line.Replace("event_time", "end")
                        : line.StartsWith(first + ",") ? line
                        : "new" + line
                )
            )
        );
        var fit = Repo.Reference("format-1/fit");
        string[] times = ["--landmark", "45", "--horizon", "48"];
        string[] evaluate = ["evaluate", data, "--fit", fit, "--event-time", "end", .. times];

        var run = await Jthr.ExpectAsync(
            3,
            _folder,
            [.. evaluate, .. "--chains 1 --warmup 50 --draws 50 --out judged".Split(' ')]
        );
        await Jthr.SucceedAsync(_folder, ["predict", fit, data, .. times, "--out", "predicted.csv"]);

        var predicted = Table
            .Read(_folder["predicted.csv"])
            .ToDictionary(row => row["id"], row => row["survival"]);
        var judged = Table.Read(_folder["judged/predictions.csv"]).FindAll(row => row["model"] == "joint");
        Assert.Equal(
            Table.Read(data).Where(row => row.Number("end") > 45).DistinctBy(row => row["id"]).Count(),
            judged.Count
        );
        Assert.All(judged, row => Assert.Equal(predicted[row["id"]], row["survival"]));
        Assert.Contains("the fit has seen 1 subject", run.StandardOutput);
        await Jthr.RefuseAsync(_folder, [.. evaluate, "--robust"], "--robust would change the model");
        await Jthr.RefuseAsync(_folder, [.. evaluate, "--origin", "40"], "its clock cannot change");
    }

    [Theory]
    [InlineData("--landmark 45 --horizon 400", "none is followed event-free to 400")]
    [InlineData("--landmark 45 --horizon 48 --folds 41", "more than the 40 subjects")]
    [InlineData("--landmark 45 --horizon 48 --no-event", "needs an event")]
    public async Task WhatCannotBeJudgedIsRefusedBeforeAnyFit(string flags, string message)
    {
        var result = await Jthr.RunAsync(
            _folder,
            ["evaluate", Format1.Data, "--origin", "42", "--marker", "x", .. flags.Split(' ')]
        );

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.StandardError);
        Assert.DoesNotContain("Fitting", result.StandardError);
    }

    private async Task<List<Dictionary<string, string>>> EvaluateAsync(string data, string output)
    {
        const string Flags =
            "--origin 42 --marker x --covariate bmi --landmark 45 --horizon 48 --folds 2 --chains 1 --warmup 50 --draws 50 --out";
        var result = await Jthr.RunAsync(_folder, ["evaluate", data, .. Flags.Split(' '), output]);
        Assert.True(
            result.ExitCode == 3,
            "So few draws have not converged, but are written.\n" + result.StandardError
        );
        return Table.Read(_folder[output + "/predictions.csv"]);
    }
}
