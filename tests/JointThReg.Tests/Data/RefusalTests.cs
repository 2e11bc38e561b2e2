using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class RefusalTests
{
    [Theory]
    [InlineData(",2.25,", ",2.2x,", "row 3, column 'x': '2.2x' is not a number")]
    [InlineData(",2.25,", ",Infinity,", "row 3, column 'x': 'Infinity' is not a number")]
    [InlineData(",2.25,", ",\"2,25\",", "with a decimal point")]
    [InlineData(",2.25,", ",2,25,", "row 3: The row has 8 cells")]
    [InlineData(",2.25,", ",<LOD,", "does not say what the limit is")]
    [InlineData(",58,b", ",58", "row 10: The row has 6 cells")]
    [InlineData("3,2,9", "3,2020-01-05,9", "looks like a date")]
    [InlineData("3,2,9", "3,,9", "row 9, column 'time': The visit has a marker value but no time")]
    [InlineData("3,2,9", "\n\n,2,9", "row 11, column 'id': The id is missing")]
    [InlineData(",70,", ",7O,", "row 9, column 'age': '7O' is not a number")]
    [InlineData(",70,", ",NA,", "row 9, column 'age': Subject '3' has no value")]
    [InlineData(",70,c", ",70,B", "differ only in letter case")]
    [InlineData("10,3,7,0", "10,3,7,1", "row 6, column 'event': Subject '10' has '1' here but '0' in row 5")]
    [InlineData("4,0,3,1", "4,0,3,2", "row 10, column 'event': The event's codes are '0', '1', '2'")]
    [InlineData("4,0,3,1", "4,0,0,1", "row 10, column 'event_time': Subject '4' has the event at 0")]
    [InlineData("3,2,9", "3,2,-1", "is censored at -1, before the origin")]
    [InlineData("x,age", "x,aeg", "no column 'age' for a covariate. Did you mean 'aeg'?")]
    [InlineData("age,arm", "x,arm", "Columns 5 and 6 have the same name")]
    [InlineData(
        "time,event_time,event,x,age",
        "time_1,event_time,event,x_1,x_2",
        "in wide form, with a column for each visit: 'x_1', 'x_2'."
    )]
    [InlineData("id,time,event_time", "id,time,stop", "For the markers alone, give --no-event")]
    public void A_bad_cell_is_refused_with_its_place(string from, string to, string expected) =>
        Assert.Contains(expected, Refusal(Visits.Replace(from, to)));

    [Theory]
    [InlineData("marker = [{ column = 'x', lod = 9 }]", "Every value of the marker is censored")]
    [InlineData("marker = [{ column = 'x', degree = 5 }]", "5 distinct times, too few for degree = 5")]
    [InlineData("marker = [{ column = 'one' }]", "The marker is constant")]
    [InlineData("marker = [{ column = 'age' }]", "never varies within a subject")]
    [InlineData("marker = [{ column = 'time' }]", "both the visit time and a marker")]
    [InlineData("marker = [{ column = 'x' }]\ndata.time = 'age'", "no subject has a slope")]
    [InlineData("event.covariates = ['one']", "The covariate is constant")]
    [InlineData("event.covariates = ['one:categorical']", "The covariate is constant")]
    [InlineData("event.covariates = ['event']", "both the event and a covariate")]
    [InlineData("event.covariates = ['arm:reference=d']", "No subject has the reference level 'd'")]
    [InlineData("marker = []\ndata.event_value = 2", "no subject has the code '2'")]
    [InlineData("marker = []\ndata.event_time = 'one'", "the same event or censoring time")]
    [InlineData("marker = []\ndata.id = 'patient'", "no column 'patient'")]
    public void A_model_that_cannot_be_fitted_is_stopped_with_the_reason(string model, string expected) =>
        Assert.Contains(expected, Refusal(With("one", (_, _) => 0.1), model));

    [Fact]
    public void One_column_of_a_wide_file_is_not_a_marker() =>
        Assert.Contains(
            "wide form",
            Refusal("id,time,event_time,event,x,x2\n1,0,3,1,5,6\n2,1,4,0,7,6", Marker("random = 1"))
        );

    [Fact]
    public void A_wide_files_columns_become_covariates_only_with_a_warning() =>
        Assert.Contains(
            "wide form",
            Assert.Single(
                Read(
                    "event_time,event,x1,x2,x3\n1,1,1,9,7\n2,0,8,2,7\n3,1,8,5,3\n4,0,1,4,1\n5,1,6,9,2",
                    ""
                ).Warnings
            )
        );

    [Fact]
    public void Codes_1_and_2_need_the_events_code()
    {
        const string Data = "event_time,event\n1,2\n2,1\n3,1";
        Assert.Contains("--event-value", Refusal(Data, "marker = []"));
        Assert.Equal(
            [true, false, false],
            Read(Data, "marker = []\ndata.event_value = 2").Cohort.Subjects.Select(s => s.HadEvent)
        );
    }

    [Fact]
    public void Too_few_visits_to_show_variability_give_a_warning() =>
        Assert.Contains(
            "say little about its variability",
            Assert.Single(Read(Visits.Replace("2,2,5,1,2,61,b\n", "")).Warnings)
        );

    [Fact]
    public void A_cohort_without_events_is_stopped() =>
        Assert.Contains("There are no events", Refusal("event_time,event\n1,0\n2,0", "marker = []"));

    [Fact]
    public void The_log_of_zero_is_refused() =>
        Assert.Contains(
            "row 2, column 'x': The value 0 has no log",
            Refusal(Visits.Replace(",1.5,", ",0,"), Marker("transform = 'log'"))
        );

    [Fact]
    public void A_collinear_covariate_is_named_with_just_those_that_determine_it() =>
        Assert.Contains(
            "column 'z': The covariate is collinear with 'arm' in the drift part",
            Refusal(
                With("z", (_, c) => c[6] == "a" ? 3 : 1),
                "event = { covariates = ['age', 'arm'], drift_covariates = ['z'] }"
            )
        );

    [Fact]
    public void A_marker_in_other_units_is_a_copy() =>
        Assert.Contains(
            "a copy of 'x'",
            Refusal(With("y", (_, c) => c[4] + "e3"), "marker = [{ column = 'x' }, { column = 'y' }]")
        );

    [Theory]
    [InlineData("\"{0},50,0\"")]
    [InlineData("{0}%")]
    [InlineData("${0}")]
    [InlineData("{0}/01/2020")]
    public void Formatted_quantities_do_not_become_a_category(string form) =>
        Assert.Contains(
            "is not a number",
            Refusal(With("z", (_, c) => form.Replace("{0}", c[0])), "event.covariates = ['z']")
        );

    [Fact]
    public void Visits_are_not_taken_for_subjects_when_the_id_has_another_name() =>
        Assert.Contains(
            "add --id patient",
            Refusal(Visits.Replace("id,", "patient,"), "event.covariates = ['age']")
        );

    [Fact]
    public void All_kinds_of_problem_are_reported_at_once_with_the_first_few_of_each()
    {
        var lines = Lines(
            Refusal(
                With("y", (_, _) => "?").Replace(",70,", ",,"),
                "marker = [{ column = 'y' }]\nevent.covariates = ['age']"
            )
        );
        Assert.Equal(5, lines.Length);
        Assert.Contains("has no value", lines[0]);
        Assert.EndsWith("6 more like this (not a number), 9 in all.", lines[4]);
    }

    [Theory]
    [InlineData(",2.25,", ",1.75,", null)]
    [InlineData(",2.25,", ",-99,", "'x' is -99 in 1 cell")]
    [InlineData("4,0,3,1,7,58,b", "4,0,3,1,7,58,b\n4,0,3,1,7,58,b", "repeated in 1 row")]
    [InlineData("4,0,3", "02,0,3", "'2', '02' are different subjects")]
    [InlineData("3,2,9", "3,730,9", "the same unit")]
    [InlineData(
        "3,2,9,0,5,70,c",
        "3,2,9,0,5,70,c\n3,3,9,0,5,70,c\n3,5,9,0,5,70,c\n4,1,3,1,7.1,58,b\n4,3,3,1,7.3,58,b",
        "In 2 of 5 subjects"
    )]
    public void Doubtful_data_is_read_with_a_warning(string from, string to, string? expected)
    {
        var warnings = Read(Visits.Replace(from, to)).Warnings;
        if (expected is null)
            Assert.Empty(warnings);
        else
            Assert.Contains(expected, Assert.Single(warnings));
    }
}
