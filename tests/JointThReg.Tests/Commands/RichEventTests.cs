namespace JointThReg.Tests.Commands;

/// <summary>Causes, a time-varying covariate, an interaction and sites together, through every command.</summary>
public sealed class RichEventTests : IDisposable
{
    private const string Short = "--chains 2 --warmup 40 --draws 30";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Every_command_gives_its_results_by_cause()
    {
        var design = File.ReadAllText(Repo.File("examples", "designs", "competing-causes.toml"))
            .Replace("0.1, 0, 0]", "0.1, 0, 0, 0]")
            .Replace("0, 0, -0.05]", "0, 0, -0.05, 0]\npace = [0.2]");
        _folder.Write(
            "all.toml",
            design
                + Tables("time-varying", "[[time_varying]]")
                + Tables("interaction", "[[interaction]]")
                + Tables("sites", "[sites]").Replace("12", "5")
        );
        await RunAsync(0, "simulate --design all.toml --size 100 --out cohort");

        var fit = await RunAsync(3, $"fit cohort/data.csv {Short} --out fit");

        Assert.DoesNotContain("could not be written", fit);
        Assert.Equal(Column("cohort/truth.csv", "variable"), Column("fit/summary.csv", "variable"));
        string[] terms =
        [
            "x.intercept",
            "x.slope",
            "x.variability",
            "treated",
            "therapy",
            "x.variability|treated=0",
            "x.variability|treated=1",
            "treated:x.variability",
        ];
        Assert.Equal([.. terms, .. terms], Column("fit/findings.csv", "term"));
        Assert.Equal(["relapse", "death"], Column("fit/effects.csv", "cause").Distinct());
        Assert.Equal(["", "relapse", "death"], Column("fit/checks.csv", "cause").Distinct());
        var incidence = Table
            .Read(_folder["fit/incidence.csv"])
            .ToLookup(row => (row["term"], row["level"], row["time"]), row => row.Number("mean"));
        Assert.All(Table.Read(_folder["fit/survival_curves.csv"]), row =>
            Assert.Equal(
                1,
                row.Number("mean") + incidence[(row["term"], row["level"], row["time"])].Sum(),
                1e-5
            )
        );
        Assert.Contains("over Aalen–Johansen", File.ReadAllText(_folder["fit/report.html"]));

        await RunAsync(0, "effects fit --at 8 --path therapy=1@3 --out path.csv");
        Assert.Equal(["path"], Column("path.csv", "term").Distinct().Except(terms));
        await RunAsync(0, "curves fit --profile therapy=1 --at 4 --out curves");
        Assert.Contains("profile", Column("curves/incidence.csv", "term"));
        await Jthr.RefuseAsync(
            _folder,
            ["curves", "fit", "--path", "treated=1"],
            "does not set a time-varying covariate"
        );

        _folder.Write(
            "new.csv",
            "id,time,x,therapy,treated,site\nold,0,0.5,0,1,2\nold,2,0.9,0,1,2\nnew,0,0.5,0,1,Oslo\nnew,5,1,1,1,Oslo\n"
        );
        var predicted = await RunAsync(
            0,
            "predict fit new.csv --landmark 3 --horizon 6 --out risks.csv --plots plots"
        );
        Assert.Contains("therapy stays as it is then", predicted);
        Assert.Contains("has not seen the site 'Oslo'", predicted);
        Assert.All(Table.Read(_folder["risks.csv"]).GroupBy(row => row["id"]), rows =>
            Assert.Equal(1, rows.First().Number("survival") + rows.Sum(row => row.Number("incidence")), 1e-5)
        );

        await RunAsync(3, $"fit cohort/data.csv --omit death:x.slope {Short} --out less");
        Assert.Contains("less", await RunAsync(0, "compare fit less"));
        await RunAsync(3, "manuscript fit --out paper");
        Assert.Equal(["relapse", "death"], Column("paper/effects.csv", "cause").Distinct());

        await RunAsync(3, $"sensitivity fit --analyses frailty {Short}");
        Assert.Equal(Column("fit/findings.csv", "cause"), Column("fit/sensitivity/findings.csv", "cause"));
        await RunAsync(
            3,
            $"evaluate cohort/data.csv --landmark 2 --horizon 8 --folds 2 {Short} --out judged"
        );
        Assert.Equal(["relapse", "death"], Column("judged/evaluate.csv", "cause").Distinct());
        await Jthr.RefuseAsync(_folder, ["fit", "cohort/data.csv", "--method", "tsim"], "has no causes");
    }

    private static string Tables(string design, string header)
    {
        var text = File.ReadAllText(Repo.File("examples", "designs", design + ".toml"));
        return "\n"
            + text[
                text.IndexOf(header, StringComparison.Ordinal)..text.IndexOf(
                    "[visits]",
                    StringComparison.Ordinal
                )
            ];
    }

    private IEnumerable<string> Column(string file, string name) =>
        Table.Read(_folder[file]).Select(row => row[name]);

    private async Task<string> RunAsync(int exitCode, string arguments)
    {
        var run = await Jthr.ExpectAsync(exitCode, _folder, arguments.Split(' '));
        return run.StandardOutput + run.StandardError;
    }
}
