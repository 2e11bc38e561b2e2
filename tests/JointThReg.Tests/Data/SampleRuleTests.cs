using System.Text.Json;
using JointThReg.Data;
using JointThReg.Specification;
using JointThReg.Storage;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class SampleRuleTests
{
    private const string Censor = FullModel + "\nsample.censor_at_last_visit = true";

    [Fact]
    public void The_four_rules_remove_from_PBC_what_R_removes()
    {
        var rows = Table.Read(Repo.File("examples", "pbc", "data.csv"));
        var lines = rows.Select(r =>
            $"{r["id"]},{r["day"]},{(r["status"] == "0" ? "" : r["futime"])},{r["status"]},"
            + $"{(r.Number("id") % 17 == 0 ? "" : r["age"])},{r["bili"]},{r["chol"]},{r["ascites"]},{r["edema"]}"
        );
        var cohort = Read(
            string.Join('\n', lines.Prepend("id,time,event_time,event,age,bili,chol,ascites,edema")),
            """
            data.event_value = 2
            marker = [{ column = 'bili', lod = 1 }, { column = 'chol' }]
            event.covariates = ['age']
            [sample]
            censor_at_last_visit = true
            drop_missing_covariates = true
            min_measurements = 4
            exclude_visits = ['ascites=1', 'edema=1']
            """
        ).Cohort;

        // Reference/sample_rules.R
        Assert.Equal(
            [(0, 169, 0), (0, 86, 0), (180 + 19, 659, 0), (9, 77, 0), (0, 0, 82)],
            cohort.SampleSteps.Select(s => (s.SubjectsRemoved, s.VisitsRemoved, s.SubjectsCensored))
        );
        var counts = CohortCounts.Of(cohort);
        Assert.Equal(
            (104, 954, 15, 304162.0),
            (counts.Subjects, counts.Visits, counts.Events, cohort.Subjects.Sum(s => s.Time))
        );
    }

    [Fact]
    public void An_excluded_visit_is_not_read_but_still_gives_its_subjects_values()
    {
        var data = With("ht", (i, _) => i == 5 ? "Yes" : "no")
            .Replace("10,0,7,0,4,50,a", "10,0,,,4,,")
            .Replace("10,3,7,0,3,", "10,3,7,0,refused,");
        var loaded = Read(data, FullModel + "\nsample.exclude_visits = ['HT=1']");
        Assert.Equal("10|7|False|50 0 0|0:4", Dump(loaded)[^1]);
        Assert.Equal(
            "No visit with ht = 1: removed 0 subjects and 1 visit",
            Assert.Single(loaded.Cohort.SampleSteps).ToString()
        );
    }

    [Fact]
    public void Visits_with_no_value_in_the_column_stay_unless_NA_is_named()
    {
        var data = With("ht", (i, _) => i == 2 ? "" : 0);
        var kept = Read(data, FullModel + "\nsample.exclude_visits = ['ht=1']");
        Assert.Equal(Dump(Read(Visits)), Dump(kept));
        Assert.Contains("ht=NA would exclude them", Assert.Single(kept.Notes));
        Assert.Contains("No row has '1' in 'ht'", Assert.Single(kept.Warnings));
        Assert.EndsWith("|0:1.5 2:2", Dump(Read(data, FullModel + "\nsample.exclude_visits = ['ht=NA']"))[1]);
    }

    [Fact]
    public void A_removed_subject_adds_no_level_and_no_problem()
    {
        var loaded = Read(
            Visits.Replace("3,2,9,0,5,70", "3,2,-1,7,5,old"),
            FullModel + "\nsample.min_measurements = 2"
        );
        Assert.Equal(["1", "2", "10"], loaded.Cohort.Subjects.Select(s => s.Id));
        Assert.Equal(["a", "b"], loaded.Cohort.Covariates[1].Levels);
    }

    [Theory]
    [InlineData("", "10|3|False|50 0 0|0:4 3:3")]
    [InlineData("data.origin = 1", "10|2|False|50 0 0|-1:4 2:3")]
    [InlineData("sample.exclude_visits = ['time=3']\ndata.origin = 1", "10|0|False|50 0 0|-1:4")]
    public void Censoring_is_at_the_last_remaining_visit_with_a_value_and_not_before_the_origin(
        string more,
        string expected
    ) =>
        Assert.Equal(
            expected,
            Dump(Read(Visits.Replace(",7,0,", ",,,") + "10,6,,,NA,50,a", $"{Censor}\n{more}"))[^1]
        );

    [Fact]
    public void A_subject_with_no_time_and_no_visit_is_removed()
    {
        var step = Assert.Single(Read(Visits + "5,1,,0,,40,a", Censor).Cohort.SampleSteps);
        Assert.Equal((1, 0, 0), (step.SubjectsRemoved, step.VisitsRemoved, step.SubjectsCensored));
    }

    [Fact]
    public void An_event_without_a_time_is_censored_with_a_warning()
    {
        var loaded = Read(Visits.Replace(",5,1,", ",,1,"), Censor);
        Assert.StartsWith("2|2|False|", Dump(loaded)[1]);
        Assert.Contains("1 subject had the event but no event time", Assert.Single(loaded.Warnings));
    }

    [Fact]
    public void The_event_times_column_may_stand_for_the_event()
    {
        var data = Visits.Replace(",7,0,", ",,0,").Replace(",9,0,", ",,0,");
        Assert.Equal(Dump(Read(data, Censor)), Dump(Read(data, Censor + "\ndata.event = 'event_time'")));
    }

    [Theory]
    [InlineData(
        FullModel + "\nsample.min_measurements = 4",
        "leave no subject. At least 4 values of each marker: removed 5 subjects and 9 visits."
    )]
    [InlineData(FullModel + "\nsample.exclude_visits = ['arm!=a']", "Write COLUMN=VALUE")]
    [InlineData(FullModel + "\nsample.exclude_visits = ['amr=a']", "Did you mean 'arm'?")]
    [InlineData("marker = []\nsample.censor_at_last_visit = true", "no last visit to censor at")]
    public void A_rule_that_cannot_be_applied_is_refused(string model, string expected) =>
        Assert.Contains(expected, Refusal(Visits, model));

    [Fact]
    public async Task A_fit_prints_logs_and_stores_what_each_flag_removed()
    {
        using var folder = new TempFolder();
        folder.Write("d.csv", Visits.Replace(",7,0,", ",,0,") + "5,0,4,1,2,,a\n5,1,4,1,3,,a");
        folder.Write(
            "d.toml",
            "marker = [{ column = 'x', random = 1 }]\nevent.covariates = ['age']\nsample.min_measurements = 9"
        );
        const string Flags =
            "--exclude-visits x=2.25 --min-measurements 2 --drop-missing-covariates --censor-at-last-visit d.csv";
        var result = await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            folder,
            $"fit {Flags} --chains 1 --warmup 20 --draws 10".Split(' ')
        );

        string[] steps =
        [
            "No visit with x = 2.25: removed 0 subjects and 1 visit",
            "At least 2 values of each marker: removed 2 subjects and 2 visits",
            "No missing covariate: removed 1 subject and 2 visits",
            "The last visit where there is no event time: censored 1 subject, removed 0 subjects and 0 visits",
        ];
        Assert.Contains(
            $"Chosen from 6 subjects and 11 visits:\n  {string.Join("\n  ", steps)}",
            result.StandardOutput.ReplaceLineEndings("\n")
        );
        Assert.All(steps, step => Assert.Contains(step, File.ReadAllText(folder["d-fit/jthr.log"])));
        var stored = FitFolder.Open(folder["d-fit"]).ReadCohort();
        Assert.Equal(steps, stored.SampleSteps.Select(step => step.ToString()));
        Assert.Equal(
            new SampleSpec
            {
                ExcludeVisits = new(new VisitExclusion("x", "2.25")),
                MinMeasurements = 2,
                DropMissingCovariates = true,
                CensorAtLastVisit = true,
            },
            stored.Spec.Sample
        );
        using var run = JsonDocument.Parse(File.ReadAllText(folder["d-fit/run.json"]));
        Assert.Equal(
            """{"rule":"drop_missing_covariates","description":"No missing covariate","subjects_removed":1,"visits_removed":2,"subjects_censored":0}""",
            JsonSerializer.Serialize(run.RootElement.GetProperty("sample")[2])
        );
    }
}
