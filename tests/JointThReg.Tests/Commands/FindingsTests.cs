using System.Net;
using System.Text.Json.Nodes;
using CliWrap.Buffered;
using JointThReg.Analysis.Verdicts;
using JointThReg.Report;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Tests.Analysis.Verdicts;
using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Commands;

public sealed class FindingsTests : IDisposable
{
    private const string Marker = "it's <b>$x";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_doubt_is_in_every_output_unless_the_checks_were_off_in_the_pieces()
    {
        WriteData("my data.csv");
        string[] fit =
        [
            "fit",
            "my data.csv",
            "--marker",
            Marker + ":lod=-0.5",
            .. "--chains 1 --draws 900 --warmup 200 --threads 1 --out fit".Split(' '),
        ];
        await Jthr.SucceedAsync(_folder, [.. fit, "--chain", "1", "--no-assumption-checks"]);
        var collected = await Jthr.SucceedAsync(_folder, "collect", "fit");
        await Jthr.SucceedAsync(_folder, "check", "fit");

        Assert.Contains("Nothing was checked", collected.StandardOutput);
        Assert.Equal("found", Finding("slope").Verdict);
        Assert.Contains("Nothing was checked", Finding("slope").Reason);

        await Jthr.SucceedAsync(_folder, "report", "fit", "--assumption-checks");
        var (reported, table) = (
            File.ReadAllText(_folder["fit/report.html"]),
            File.ReadAllText(_folder["fit/findings.csv"])
        );
        var resumed = await Jthr.SucceedAsync(_folder, [.. fit, "--resume"]);

        const string command = "jthr fit 'my data.csv' --model fit/model.toml --lag 2 --out fit-refit";
        Assert.Equal(table, File.ReadAllText(_folder["fit/findings.csv"]));
        Assert.Equal(("found", "doubtful"), (Finding("intercept").Verdict, Finding("slope").Verdict));
        Assert.EndsWith(
            "turns around the time of the event (p < 0.001). Remedy: --lag 2.",
            Finding("slope").Reason
        );
        Assert.Contains(command, resumed.StandardOutput);
        Assert.Contains(command, WebUtility.HtmlDecode(reported));
        Assert.DoesNotContain(Marker, reported);
        var gain = Table
            .Read(_folder["fit/effects.csv"])
            .Single(row => row["term"] == Marker + ".slope" && row["measure"] == "rmst_difference");
        Assert.Contains(
            $"{gain.Number("mean"):F2}  ({gain.Number("q2.5"):F2}, {gain.Number("q97.5"):F2})  DOUBTFUL",
            resumed.StandardOutput
        );
    }

    [Fact]
    public async Task The_command_run_by_a_shell_changes_what_was_doubted_and_nothing_else()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The command is for a POSIX shell.");
        WriteData("-data.csv", size: 30);
        string[] brief = [.. "--chains 1 --warmup 10 --draws 10 --format json".Split(' ')];
        string[] model =
        [
            "--marker",
            Marker + ":lod=-0.5,ulod=9",
            "--marker",
            "z:transform=log,spline=2,random=1",
            "--marker-covariate",
            $"{Marker}=arm:categorical,reference=2",
            "--variance-covariate",
            "z=time",
            "--omit-y0",
            "z.variability",
            "--priors",
            "paper",
        ];
        var first = await Jthr.ExpectAsync(
            3,
            _folder,
            ["fit", "./-data.csv", .. model, .. brief, "--out", "a fit"]
        );
        Assert.All(JsonNode.Parse(first.StandardOutput)["findings"].AsArray(), row =>
            Assert.Equal("undecided", (string)row["verdict"])
        );
        var fit = FitFolder.Open(_folder["a fit"]).ReadFit();
        AssumptionCheck[] doubts =
        [
            new(Assumption.OwnShape, 0, 0, true),
            new(Assumption.OwnShape, 1, 0, true),
            new(Assumption.NoFrailty, 0, 1, true),
            new(Assumption.IndependentResiduals, 1, 0, true),
        ];
        var findings = new FitFindings([], [new(null, [], TermVerdict.Doubtful, doubts)], true);
        var command = new Headline(fit, findings, new(["-data.csv"], null, "a fit/")).Refit;

        var tool = Jthr.Command(_folder);
        var run = await tool.WithTargetFile("sh")
            .WithArguments([
                "-c",
                $"jthr() {{ dotnet \"$0\" \"$@\"; }}; {command} {string.Join(' ', brief)}",
                Path.Combine(AppContext.BaseDirectory, "jthr.dll"),
            ])
            .ExecuteBufferedAsync(TestContext.Current.CancellationToken);

        Assert.True(run.ExitCode == 3, run.StandardError);
        Assert.Equal(
            fit.Spec.Robust() with
            {
                Markers =
                [
                    fit.Spec.Markers[0] with
                    {
                        Degree = 2,
                        Random = 3,
                    },
                    fit.Spec.Markers[1] with
                    {
                        Random = 2,
                    },
                ],
                Priors = new PriorSpec(),
            },
            FitFolder.Open(_folder["a fit-refit"]).ReadModel()
        );
    }

    [Fact]
    public async Task A_two_stage_fit_doubts_the_markers_terms_and_points_to_the_joint_model()
    {
        WriteData("data.csv");

        var result = await Jthr.SucceedAsync(
            _folder,
            [
                "fit",
                "data.csv",
                "--marker",
                Marker,
                .. "--method tsme --chains 2 --draws 300 --out fit".Split(' '),
            ]
        );

        Assert.Equal("doubtful", Finding("slope").Verdict);
        Assert.Contains("fit/model.toml --method joint", result.StandardOutput);
    }

    [Fact]
    public async Task The_fit_of_an_earlier_release_gets_its_effects_and_findings_from_report()
    {
        Format1.CopyTo(_folder);

        await Jthr.SucceedAsync(_folder, "report", "fit");

        var folder = FitFolder.Open(_folder["fit"]);
        Assert.Equal(
            Table.Read(folder.Require(FitFiles.Effects)).Select(row => row["term"]).Distinct(),
            Table.Read(folder.Require(FitFiles.Findings)).Select(row => row["term"])
        );
        Assert.StartsWith(
            "term,cause,verdict,reason\nx.intercept,,undecided,",
            File.ReadAllText(_folder["fit/findings.csv"])
        );
    }

    private (string Verdict, string Reason) Finding(string term)
    {
        var row = Table.Read(_folder["fit/findings.csv"]).Single(row => row["term"] == $"{Marker}.{term}");
        return (row["verdict"], row["reason"]);
    }

    private void WriteData(string name, int size = 200) =>
        _folder.Write(
            name,
            $"id,time,{Marker},z,arm,event_time,event\n"
                + string.Concat(
                    from subject in BrokenCohort.Of("turn", 1, size).Subjects.Index()
                    from visit in subject.Item.Visits
                    let x = visit.Markers[0].Value
                    select $"{subject.Index},{visit.Time},{x},{2 + Math.Sin(100 * x)},{1 + subject.Index % 2},{subject.Item.Time},{subject.Item.HadEvent}\n"
                )
        );
}
