using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Files;
using JointThReg.Fitting;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Tests.Storage;

public sealed class FitFolderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public FitFolderTests() => Format1.CopyTo(_folder);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_moved_fit_of_format_1_gives_back_its_cohort()
    {
        var cohort = FitFolder.Open(_folder["fit"]).ReadCohort();

        Assert.Equal((42, 1.5), (cohort.Spec.Data.Origin, cohort.Spec.Markers[0].Limit));
        Assert.Equal(EventParts.Drift, cohort.Covariates[1].Parts);
        Assert.Equal(["a", "=c[red]", "b"], cohort.Covariates[1].Levels);
        var visits = cohort
            .Subjects.SelectMany(subject => subject.Visits, (subject, visit) => (subject, visit))
            .ToList();
        var rows = Table.Read(Format1.Data);
        Assert.Equal(rows.Count, visits.Count);
        foreach (var (row, (subject, visit)) in rows.Zip(visits))
        {
            Assert.Equal((row["id"], row["event"] == "1"), (subject.Id, subject.HadEvent));
            Assert.Equal(row.Number("event_time") - 42, subject.Time, 1e-12);
            Assert.Equal(
                [row.Number("bmi"), row["site"] == "=c[red]" ? 1 : 0, row["site"] == "b" ? 1 : 0],
                subject.Covariates
            );
            var kind = row.Number("x") < 1.5 ? MeasurementKind.BelowLimit : MeasurementKind.Observed;
            Assert.Equal(
                (row.Number("time") - 42, new Measurement(kind, Math.Max(row.Number("x"), 1.5))),
                (visit.Time, visit.Markers.Single())
            );
        }
    }

    [Fact]
    public void A_moved_fit_of_format_1_gives_back_its_draws_and_subjects()
    {
        var fit = FitFolder.Open(_folder["fit"]);
        var (summaries, subjects) = (Summaries.Of(fit.ReadChains()), fit.ReadSubjects());

        var written = Table.Read(_folder["fit/summary.csv"]);
        Assert.Equal(
            written.Select(row => (row["variable"], row["label"])),
            summaries.Select(s => (s.Name, fit.Manifest.Variables[s.Name]))
        );
        Assert.All(written.Zip(summaries), pair =>
            Assert.Equal(pair.First.Number("mean"), pair.Second.Mean, 1e-12)
        );
        var rows = Table.Read(_folder["fit/subjects.csv"]);
        Assert.Equal(["x.intercept", "x.slope", "x.variance", "y0", "drift"], subjects.Quantities);
        Assert.Equal(rows.Select(row => row.Number("drift_sd")), subjects.Sd.Select(sd => sd[4]));
        Assert.Equal(rows.Select(row => row.Number("event_probability")), subjects.EventShare);
        // So short a run keeps every draw, and the last subject's stored slopes must have its mean.
        Assert.Equal(20, subjects.Store.Select(draw => (draw.Chain, draw.Draw)).Distinct().Count());
        Assert.Equal(rows[^1].Number("x.slope_mean"), subjects.Store.Average(draw => draw.Values[^5]), 1e-6);
    }

    [Fact]
    public void What_is_read_is_written_again_byte_for_byte()
    {
        var fit = FitFolder.Open(_folder["fit"]);

        SubjectDrawsFile.Write(_folder["subject_draws.bin"], fit.ReadSubjects());

        Assert.Equal(
            File.ReadAllBytes(_folder["fit/subject_draws.bin"]),
            File.ReadAllBytes(_folder["subject_draws.bin"])
        );
        Assert.Equal(Manifest.Hash(_folder["fit/cohort.bin"]), CohortFile.Fingerprint(fit.ReadCohort()));
    }

    [Fact]
    public void A_first_stages_stored_warnings_come_back_with_their_stage_kind_and_text()
    {
        string[] texts = ["First stage: Runaway: far.", "First stage: Short."];
        _folder.CopyReference("format-2/fit", "two");
        var run = File.ReadAllText(_folder["two/run.json"]);
        _folder.Write(
            "two/run.json",
            run.Replace("\"warnings\": [", $"\"warnings\": [\"{texts[0]}\", \"{texts[1]}\",")
        );

        var fit = FitFolder.Open(_folder["two"]).ReadFit();

        Assert.Equal(
            [
                (WarningKind.TwoStage, Stage.Last),
                (WarningKind.Runaway, Stage.First),
                (WarningKind.Unknown, Stage.First),
                (WarningKind.Convergence, Stage.Last),
            ],
            fit.Warnings.Take(4).Select(warning => (warning.Kind, warning.Stage))
        );
        Assert.Equal(texts, fit.WarningTexts.Skip(1).Take(2));
    }

    [Theory]
    [InlineData("run.json")]
    [InlineData("model.toml")]
    [InlineData("cohort.bin")]
    [InlineData("subject_draws.bin")]
    [InlineData("draws/chain-2.csv")]
    public void A_file_that_is_cut_short_or_missing_is_named(string name)
    {
        var path = _folder["fit/" + name];

        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^20]);
        Assert.Contains(name, Assert.Throws<InputException>(ReadWhole).Message);
        File.Delete(path);
        Assert.Contains(name, Assert.Throws<InputException>(ReadWhole).Message);
    }

    [Fact]
    public void A_newer_format_is_refused_and_a_new_key_is_not()
    {
        var run = File.ReadAllText(_folder["fit/run.json"]);

        _folder.Write("fit/run.json", run.Replace("\"seed\"", "\"later\": [1], \"seed\""));
        ReadWhole();
        _folder.Write("fit/run.json", run.Replace("\"format_version\": 1", "\"format_version\": 99"));

        Assert.Contains("newer jthr", Assert.Throws<InputException>(ReadWhole).Message);
    }

    private void ReadWhole()
    {
        var fit = FitFolder.Open(_folder["fit"]);
        _ = (fit.ReadCohort(), fit.ReadChains(), fit.ReadSubjects());
    }
}
