using System.Text.Json.Nodes;
using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Tests.Commands;

/// <summary>Entry, intervals, richer means and chosen predictors, from the flags to the fit folder.</summary>
public sealed class ExtendedModelTests : IDisposable
{
    private static readonly string _pbc = Repo.File("examples", "pbc", "data.csv");
    private static readonly string _data = Repo.Reference(Path.Combine("format-3", "synthetic.csv"));
    private static readonly string _stored = Repo.Reference(Path.Combine("format-3", "fit"));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Validate_shows_what_the_flags_add_to_the_model_files_markers()
    {
        var flags =
            "--marker-covariate BILI=sex --marker-interaction bili=trt:categorical --correlation albumin:bili --omit bili.slope --omit-y0 albumin.variability";

        var shown = (
            await Jthr.SucceedAsync(_folder, ["validate", _pbc, .. flags.Split(' ')])
        ).StandardOutput;

        Assert.Contains("mean has sex: levels f (reference), m", shown);
        Assert.Matches(@"mean has trt . day: levels 0 \(reference\), 1", shown);
        Assert.Contains("bili:albumin correlation: in y0 and drift", shown);
        Assert.Contains("bili.slope: from y0 and drift", shown);
        Assert.Contains("albumin.variability: from y0 only", shown);
    }

    [Fact]
    public async Task A_pair_without_the_first_marker_is_called_a_partial_correlation()
    {
        var flags = "--marker protime --marker bili --marker albumin --correlation bili:albumin";

        var run = await Jthr.SucceedAsync(_folder, ["validate", _pbc, .. flags.Split(' ')]);

        Assert.Contains("bili:albumin partial correlation given protime", run.StandardOutput);
    }

    [Fact]
    public async Task A_category_stays_one_in_the_mean_when_flags_replace_the_covariate_that_declared_it()
    {
        var model = File.ReadAllText(Path.Combine(_stored, "model.toml"))
            .Replace("covariates = [\"arm\"]", "covariates = ['code:categorical']")
            .Replace("interactions = [\"arm\"]", "interactions = ['code']");
        var data = File.ReadAllText(_data)
            .Replace(",arm,", ",code,")
            .Replace(",a,", ",1,")
            .Replace(",b,", ",2,");

        var run = await Jthr.SucceedAsync(
            _folder,
            "validate",
            _folder.Write("d.csv", data),
            "--model",
            _folder.Write("m.toml", model),
            "--no-covariates"
        );

        Assert.Contains("code × (time - 42): levels 1 (reference), 2", run.StandardOutput);
    }

    [Fact]
    public async Task A_marker_that_the_flags_leave_out_takes_its_terms_with_it()
    {
        var model = File.ReadAllText(Path.ChangeExtension(_pbc, ".toml"))
            .Replace(
                "[event]",
                "[event]\nomit = ['bili.slope', 'albumin.slope']\ncorrelations = ['bili:albumin']"
            );

        var run = await Jthr.SucceedAsync(
            _folder,
            "validate",
            _pbc,
            "--model",
            _folder.Write("m.toml", model),
            "--marker",
            "bili:knots=0,700,5000,random=2"
        );

        Assert.Contains("spline in day with knots 0, 700, 5000", run.StandardOutput);
        Assert.Contains("bili.slope: from y0 and drift", run.StandardOutput);
        Assert.DoesNotContain("albumin", run.StandardOutput);
        Assert.Contains("not used for markers that the command line leaves out", run.StandardError);
    }

    [Theory]
    [InlineData("--marker-covariate", "billi=sex", "Did you mean 'bili'?")]
    [InlineData("--marker-interaction", "sex", "Write MARKER=COLUMN.")]
    [InlineData("--marker", "bili:covariates=sex", "Give --marker-covariate MARKER=COLUMN.")]
    public Task A_malformed_flag_is_refused(string flag, string value, string message) =>
        Jthr.RefuseAsync(_folder, ["validate", _pbc, flag, value], message);

    [Fact]
    public async Task The_stored_fit_of_format_3_opens_and_gives_back_its_cohort()
    {
        var cohort = FitFolder.Open(_stored).ReadCohort();

        var visits = cohort
            .Subjects.SelectMany(subject => subject.Visits, (subject, visit) => (subject, visit))
            .ToList();
        var rows = Table.Read(_data);
        Assert.Equal(rows.Count, visits.Count);
        foreach (var (row, (subject, visit)) in rows.Zip(visits))
        {
            Assert.Equal(Math.Max(0, row.Number("entry") - 42), subject.Entry);
            Assert.Equal(row.Number("lower") - 42, subject.Lower ?? double.NaN);
            Assert.Equal([row.Number("dose"), row["arm"] == "b" ? 1 : 0], visit.Covariates);
        }
        Assert.Equal(["a", "b"], cohort.MeanCovariates[1].Levels);
        Assert.Equal(Manifest.Hash(Path.Combine(_stored, "cohort.bin")), CohortFile.Fingerprint(cohort));
        Assert.Contains(
            "mean, dose",
            (await Jthr.SucceedAsync(_folder, "summary", _stored, "--format", "json")).StandardOutput
        );
    }

    [Theory]
    [InlineData("joint")]
    [InlineData("tsme")]
    public async Task A_fit_records_the_entries_and_intervals_and_has_format_4(string method)
    {
        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            _folder,
            [
                "fit",
                _data,
                "--model",
                Path.Combine(_stored, "model.toml"),
                "--method",
                method,
                .. "--chains 1 --draws 10 --warmup 50 --out fit".Split(' '),
            ]
        );

        var json = JsonNode.Parse(File.ReadAllText(_folder["fit/run.json"]));
        var rows = Table.Read(_data).DistinctBy(row => row["id"]).ToList();
        Assert.Equal(
            (4, rows.Count(row => row.Number("entry") > 42), rows.Count(row => row["lower"] != "")),
            (
                (int)json["format_version"],
                (int)json["counts"]["entered_after_origin"],
                (int)json["counts"]["events_in_intervals"]
            )
        );
        var expected = rows.Select(row => (Math.Max(42, row.Number("entry")), row.Number("lower"))).ToList();
        Assert.Equal(
            expected,
            Table
                .Read(_folder["fit/subjects.csv"])
                .Select(row => (row.Number("entry"), row.Number("event_time_lower")))
        );
        Assert.Equal(
            expected.Select(pair => (pair.Item1 - 42, pair.Item2 - 42)),
            FitFolder.Open(_folder["fit"]).ReadCohort().Subjects.Select(s => (s.Entry, s.Lower ?? double.NaN))
        );
        Assert.Equal(
            File.ReadAllText(Path.Combine(_stored, "model.toml")),
            File.ReadAllText(_folder["fit/model.toml"])
        );
    }

    [Fact]
    public void The_papers_model_is_written_as_it_always_was()
    {
        var fit = FitFolder.Open(Repo.Reference(Path.Combine("format-1", "fit")));
        var run = JsonNode.Parse(File.ReadAllText(fit.Require("run.json")));

        var counts = Json.Of(CohortCounts.Of(fit.ReadCohort())).AsObject();

        Assert.Equal(
            File.ReadAllText(fit.Require("model.toml")),
            JointThReg.Specification.ModelFile.Write(fit.ReadModel())
        );

        Assert.Equal(run["counts"].AsObject().Select(pair => pair.Key), counts.Select(pair => pair.Key));
    }
}
