namespace JointThReg.Tests.Data.Layouts;

/// <summary>The cohort of clean.csv in the layouts that people have.</summary>
public class LayoutCaseTests
{
    private const string Adam =
        "row-per-test/adlb.csv --subjects row-per-test/adsl.csv --id USUBJID --time ADY --event-time EVDY --origin 1";
    private const string Endpoints =
        "visits.csv --subjects two-endpoints.csv --event-time AVAL --event CNSR --event-value 0";
    private const string Rows = "--time tstart --event-time tstop --event status";

    [Theory]
    [InlineData(Adam + " --test PARAMCD --value AVAL $M")]
    [InlineData("visits.csv --subjects imputations/subjects.csv --imputation .imp --copy 1 $M")]
    [InlineData("imputations/visits.csv --subjects subjects.csv --where .imp=0 $M")]
    [InlineData(Endpoints + " --subjects-where PARAMCD=OS $M")]
    [InlineData(
        "redcap.csv --id record_id --marker fsh:time=fsh_day --marker amh:time=amh_day --covariate sex --covariate age"
    )]
    [InlineData("wide/wide.csv --wide --time DAY --marker FSH --marker AMH --covariate SEX --covariate AGE0")]
    [InlineData("wide/visit?.csv --subjects subjects.csv --time DAY $M")]
    [InlineData("wide/visit?.csv --subjects subjects.csv --time DAY --wide $M")]
    [InlineData("start-stop/rows.csv --start-stop " + Rows + " $M")]
    [InlineData("start-stop/rows.csv --start-stop " + Rows)]
    public void With_its_flag_a_layout_reads_as_clean_and_draws_no_warning(string arguments) =>
        Assert.Empty(Case.ReadsAsClean(arguments).Warnings);

    [Theory]
    [InlineData(
        Adam + " --marker AVAL --covariate SEX --covariate AGE",
        "a row for each test ('AMH', 'FSH')"
    )]
    [InlineData(Adam + " $M", "a row for each test")]
    [InlineData(
        "visits.csv --subjects imputations/subjects.csv $M",
        "column '.imp': These are stacked imputations"
    )]
    [InlineData(Endpoints + " $M", "column 'PARAMCD': The file has several endpoints")]
    [InlineData("redcap.csv --id record_id --time fsh_day $M", "'amh' has 'amh_day'")]
    [InlineData("redcap.csv --id record_id $M", "'fsh' has 'fsh_day'")]
    [InlineData(
        "wide/wide.csv --time DAY --marker FSH --marker AMH --covariate SEX --covariate AGE0",
        "wide form"
    )]
    [InlineData("wide/wide.csv --marker FSH --marker AMH --covariate SEX --covariate AGE0", "wide form")]
    [InlineData("wide/wide.csv --marker FSH0 --marker AMH0 --covariate SEX --covariate AGE0", "wide form")]
    [InlineData("start-stop/rows.csv " + Rows + " $M", "start–stop rows")]
    [InlineData("start-stop/rows.csv", "start–stop rows")]
    public void Without_it_the_layout_is_named_and_the_suggested_command_reads_as_clean(
        string arguments,
        string words
    ) => Case.AssertSame(Case.Clean, Suggested.Run(arguments, words));

    [Theory]
    [InlineData(Adam, "a row for each test", "AMH FSH")]
    [InlineData("redcap.csv --id record_id", "own columns of times", "fsh amh")]
    [InlineData("wide/wide.csv", "wide form", "FSH AMH")]
    [InlineData("wide/visit?.csv --subjects subjects.csv", "wide form", "FSH AMH")]
    [InlineData("imputations/visits.csv --subjects subjects.csv", "stacked imputations", "fsh amh")]
    [InlineData(
        "imputations/visits.csv --subjects subjects.csv $M",
        "A marker's gaps need no imputing",
        "fsh amh"
    )]
    public void The_suggested_command_finds_the_markers_and_each_visit_once(
        string arguments,
        string words,
        string markers
    )
    {
        var cohort = Suggested.Run(arguments, words).Cohort;
        Assert.Equal(markers.Split(' '), cohort.Spec.Markers.Select(marker => marker.Column));
        Assert.Equal(293, cohort.Subjects.Sum(subject => subject.Visits.Length));
    }

    [Fact]
    public void Tables_of_markers_are_joined_at_equal_times_or_within_a_span()
    {
        const string Tables = "table-per-marker/fsh.csv table-per-marker/amh.csv --subjects subjects.csv $M";
        var apart = Case.Read(Tables);
        Case.AssertSame(Case.Read("table-per-marker/joined.csv --subjects subjects.csv $M"), apart);
        Assert.Equal(
            [("data", "fsh.csv"), ("data", "amh.csv"), ("subjects", "subjects.csv")],
            apart.Inputs.Select(file => (file.Role, file.Name))
        );

        // Where fsh is missing, the visit keeps the part of a day that amh has.
        var joined = Case.Read(Tables + " --join-within 0.99")
            .Cohort.Subjects.SelectMany(subject => subject.Visits);
        Assert.Equal(
            Case.Clean.Cohort.Subjects.SelectMany(subject => subject.Visits)
                .Select(visit => (visit.Time, visit.Markers[0], visit.Markers[1])),
            joined.Select(visit => (Math.Floor(visit.Time), visit.Markers[0], visit.Markers[1]))
        );
    }

    [Fact]
    public void Carried_values_draw_a_warning_and_leave_the_outcomes_clean()
    {
        var carried = Case.Read($"start-stop/tmerge.csv --start-stop {Rows} $M");
        Assert.Equal(
            Case.Clean.Cohort.Subjects.Select(s => (s.Time, s.HadEvent)),
            carried.Cohort.Subjects.Select(s => (s.Time, s.HadEvent))
        );
        Assert.Equal(
            2,
            carried.Warnings.Count(warning => warning.Contains("carried forward are not measurements"))
        );

        // Both files then lack the 16 gaps, and the 3 values that repeat by chance.
        var dropped = Case.Read($"start-stop/tmerge.csv --start-stop --drop-carried {Rows} $M");
        Case.AssertSame(Case.Read($"start-stop/rows.csv --start-stop --drop-carried {Rows} $M"), dropped);
        Assert.Equal(
            2 * 293 - 19,
            dropped
                .Cohort.Subjects.SelectMany(s => s.Visits)
                .Sum(visit => visit.Markers.Count(value => !value.IsMissing))
        );
    }

    [Fact]
    public void Each_imputed_copy_is_read_and_the_unimputed_one_is_not()
    {
        var loaded = Case.Read("visits.csv --subjects imputations/subjects.csv --imputation .imp $M");
        var rows = Table
            .Read(Path.Combine(Case.Folder, "imputations", "subjects.csv"))
            .ToLookup(row => row[".imp"]);
        Assert.Equal(3, loaded.Copies.Count);
        foreach (var (i, copy) in loaded.Copies.Index())
            Assert.Equal(
                rows[$"{i + 1}"].Select(row => row.Number("age")),
                copy.Cohort.Subjects.Select(subject => subject.Covariates[1])
            );
    }

    [Fact]
    public void Pooling_that_the_user_confirms_or_that_a_rule_undoes_is_read()
    {
        Assert.Equal(570, Visits("--pool PARAMCD"));
        Assert.Equal(287, Visits("--where PARAMCD=FSH"));
        Assert.Equal(287, Visits("--exclude-visits PARAMCD=AMH"));

        static int Visits(string more) =>
            Case.Read($"{Adam} --marker AVAL {more}").Cohort.Subjects.Sum(subject => subject.Visits.Length);
    }

    [Fact]
    public void The_SWAN_example_s_files_hold_the_cohort_of_its_stored_fit()
    {
        var folder = Repo.File("examples", "swan");
        var visits = Case.Read(
            "visits/*.csv --wide --id SWANID --exclude-visits HORMUSER=1 --subjects outcomes.csv --model swan.toml",
            folder
        );
        var plain = Case.Read("data.csv", folder);
        Assert.Equal(Sample.Dump(plain), Sample.Dump(visits));
        Assert.Equal(plain.Cohort.Spec.Markers, visits.Cohort.Spec.Markers);
        Assert.Equal("bmi", visits.Cohort.Covariates.Single().Name);
        Assert.True(visits.Cohort.SampleSteps[0].VisitsRemoved > 0);
        Assert.Equal(plain.Warnings, visits.Warnings);
    }
}
