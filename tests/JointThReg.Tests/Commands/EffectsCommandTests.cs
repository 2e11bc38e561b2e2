using System.Net;
using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Commands;

public sealed class EffectsCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task With_no_flags_it_gives_the_fits_own_table_and_its_draws_give_that_tables_means()
    {
        var fit = await SmallFit.Unbroken;

        await Jthr.SucceedAsync(_folder, "effects", fit, "--out", "own.csv", "--draws-out", "draws.csv");

        Assert.Equal(
            File.ReadAllText(Path.Combine(fit, "effects.csv")),
            File.ReadAllText(_folder["own.csv"])
        );
        var draws = Table.Read(_folder["draws.csv"]).ToLookup(row => (row["term"], row["measure"]));
        Assert.All(Table.Read(_folder["own.csv"]), row =>
            Assert.Equal(
                row.Number("mean"),
                draws[(row["term"], row["measure"])].Average(draw => draw.Number("value")),
                1e-6
            )
        );
        // Draw by draw, so no summary has put them in another order.
        Assert.Equal(
            Enumerable.Range(1, 80),
            draws[("bmi", "risk_low")].Select(row => (int)row.Number("draw"))
        );
        Assert.All(
            draws[("bmi", "risk_low")].Zip(draws[("bmi", "risk_high")], draws[("bmi", "risk_difference")]),
            one =>
                Assert.Equal(
                    one.Second.Number("value") - one.First.Number("value"),
                    one.Third.Number("value"),
                    1e-6
                )
        );
    }

    [Fact]
    public async Task The_subgroups_risks_average_to_the_cohorts_and_times_without_events_are_called_extrapolated()
    {
        Format1.CopyTo(_folder);

        await Jthr.SucceedAsync(_folder, "effects", "fit", "--at", "47,1000", "--out", "all.csv");
        var run = await Jthr.SucceedAsync(
            _folder,
            "effects fit --at 47,1000 --by site --out by.csv --format json".Split(' ')
        );

        var sizes = Table
            .Read(Format1.Data)
            .DistinctBy(row => row["id"])
            .CountBy(row => "site=" + row["site"])
            .ToDictionary();
        Assert.Equal(
            Risks("all.csv").Single().Number("mean"),
            Risks("by.csv").Sum(row => sizes[row["subgroup"]] * row.Number("mean")) / 40,
            0.001
        );
        Assert.Contains("site=a: The effects by event_time 1000 are extrapolated", run.StandardOutput);
        Assert.All(Table.Read(Format1.Data).GroupBy(row => row["site"]), site =>
            Assert.Equal(
                !site.Any(row => row["event"] == "1" && row.Number("event_time") <= 47),
                run.StandardOutput.Contains($"site={site.Key}: The effects by event_time 47 are")
            )
        );

        IEnumerable<Dictionary<string, string>> Risks(string file) =>
            Table
                .Read(_folder[file])
                .Where(row => (row["term"], row["measure"], row["time"]) == ("bmi", "risk_high", "47"));
    }

    [Theory]
    [InlineData("--by stie", "is not a covariate")]
    [InlineData("--at 42", "there are none by event_time 42")]
    [InlineData("--from 48 --at 47", "there are none by event_time 47")]
    [InlineData("--at 50y", "They are in the data's own unit")]
    [InlineData("--out fit/effects.csv --force", "This folder holds a fit")]
    public async Task What_has_no_answer_is_refused(string flags, string message)
    {
        Format1.CopyTo(_folder);

        await Jthr.RefuseAsync(_folder, $"effects fit {flags}".Split(' '), message);
    }

    [Fact]
    public async Task A_fit_resumes_under_new_labels_which_reach_the_report_and_not_the_tables()
    {
        _folder.Write(
            "labels.toml",
            """
            [labels]
            event = "<b>relapse</b>"
            time = "age"
            time_unit = "years"
            show_time_in = "months"
            columns.x = { label = "glucose", unit = "mg/dL" }
            """
        );
        await Jthr.ExpectAsync(SmallFit.NotConverged, _folder, SmallFit.Arguments());
        var before = Tables();

        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            _folder,
            SmallFit.Arguments("--model labels.toml --resume")
        );
        await Jthr.SucceedAsync(_folder, "report", "fit", "--at", "47,600m");

        Assert.Equal(before, Tables());
        var html = File.ReadAllText(_folder["fit/report.html"]);
        Assert.DoesNotContain("<b>relapse", html);
        Assert.All(
            [
                "Effect on <b>relapse</b> by age 564 months",
                "by age 600 months",
                "glucose variability",
                "glucose (mg/dL)",
            ],
            text => Assert.Contains(text, WebUtility.HtmlDecode(html))
        );
        // It has not converged, so the sampler comes before the evidence.
        Assert.InRange(
            html.IndexOf("id=\"chains\"", StringComparison.Ordinal),
            0,
            html.IndexOf("id=\"effects\"", StringComparison.Ordinal)
        );

        string[] Tables() =>
            Array.ConvertAll(["summary.csv", "median_times.csv", "survival_curves.csv", "checks.csv"], name =>
                File.ReadAllText(_folder["fit/" + name])
            );
    }

    [Fact]
    public async Task A_flag_that_chooses_another_event_drops_its_label()
    {
        string[] command =
        [
            "stan",
            Repo.File("examples", "pbc", "data.csv"),
            "--event-value",
            "1,2",
            "--out",
            "stan",
        ];

        var run = await Jthr.SucceedAsync(_folder, command);

        Assert.Contains("label for it is not used", run.StandardError);
        Assert.DoesNotContain("label and unit for them", run.StandardError);
    }
}
