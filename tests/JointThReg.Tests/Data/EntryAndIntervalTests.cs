using JointThReg.Data;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class EntryAndIntervalTests
{
    private const string Model =
        "data = { origin = 40, entry = 'entry', event_time_lower = 'lower' }\nevent.covariates = []";

    private static string Rows(params string[] rows) =>
        string.Join('\n', ["id,entry,lower,event_time,event", .. rows, "y,41,44,48,1", "z,42,,49,0"]);

    [Theory]
    [InlineData("42,,45,1", 2, null, 5, null)]
    [InlineData("40,,45,1", 0, null, 5, null)]
    [InlineData("31,,45,1", 0, null, 5, null)]
    [InlineData("45,,45,0", 5, null, 5, null)]
    [InlineData("42,45.0,45,1", 2, null, 5, null)]
    [InlineData("42,43,45,1", 2, 3.0, 5, null)]
    [InlineData("42,42,45,1", 2, 2.0, 5, null)]
    [InlineData("42,45,45,0", 2, null, 5, null)]
    [InlineData(
        "42,41,45,1",
        2,
        2.0,
        5,
        "For 1 subject, 'lower' is before the origin or the entry, and is raised"
    )]
    [InlineData(
        "35,38,45,1",
        0,
        0.0,
        5,
        "For 1 subject, 'lower' is before the origin or the entry, and is raised"
    )]
    [InlineData("42,43,45,0", 2, null, 5, "For 1 censored subject, 'lower' is not used")]
    [InlineData(
        "42,43,,0",
        2,
        null,
        3,
        "For 1 subject, there is only 'lower', and censoring is at that time"
    )]
    public void A_subjects_times_are_counted_from_the_origin(
        string cells,
        double entry,
        double? lower,
        double time,
        string? note
    )
    {
        var loaded = Read(Rows("a," + cells), Model);

        var subject = loaded.Cohort.Subjects[0];
        Assert.Equal(
            (entry, lower, time, cells[^1] == '1'),
            (subject.Entry, subject.Lower, subject.Time, subject.HadEvent)
        );
        if (note is null)
            Assert.Empty(loaded.Notes);
        else
            Assert.StartsWith(note, Assert.Single(loaded.Notes));
    }

    [Theory]
    [InlineData("45,,45,1", "'entry'", "enters at 45, but has the event at 45")]
    [InlineData("46,43,45,1", "'entry'", "enters at 46, but has the event at 45")]
    [InlineData("46,,45,0", "'entry'", "enters at 46, but is censored at 45")]
    [InlineData(",,45,0", "'entry'", "has no value")]
    [InlineData("soon,,45,0", "'entry'", "is not a number")]
    [InlineData("42,46,45,1", "'lower'", "is event-free at 46, but has had the event by 45")]
    [InlineData("42,43,,1", "'event_time'", "has no time by which it had happened")]
    [InlineData("42,,,0", "'event_time'", "has no value")]
    public void Times_that_contradict_each_other_are_refused(string cells, string column, string message)
    {
        var refusal = Refusal(Rows("a," + cells), Model);

        Assert.Contains("row 2", refusal);
        Assert.Contains(column, refusal);
        Assert.Contains(message, refusal);
    }

    [Fact]
    public void Dates_are_counted_from_each_subjects_own_origin()
    {
        const string Data = """
            born,entry,lower,event_time,event
            2000-01-01,2000-01-11,2000-01-21,2000-01-31,1
            2001-03-01,2001-02-01,,2001-04-10,0
            """;

        var cohort = Read(Data, Model.Replace("origin = 40", "origin = 'born', time_unit = 'days'")).Cohort;

        Assert.Equal([(10, 20, 30), (0, null, 40)], cohort.Subjects.Select(s => (s.Entry, s.Lower, s.Time)));
        var counts = CohortCounts.Of(cohort);
        Assert.Equal((1, 1), (counts.EnteredAfterOrigin, counts.EventsInIntervals));
    }

    [Fact]
    public void The_entry_may_be_a_covariate_too_but_not_the_event_time()
    {
        var cohort = Read(Rows("a,43,,45,1"), Model.Replace("[]", "['ENTRY']")).Cohort;

        Assert.Equal((3, 43), (cohort.Subjects[0].Entry, cohort.Subjects[0].Covariates[0]));
        Assert.Contains(
            "both the event time and the time of entry",
            Refusal(Rows(), Model.Replace("'entry'", "'event_time'"))
        );
    }

    [Fact]
    public void An_entry_on_another_clock_or_with_a_missing_code_is_doubted()
    {
        Assert.Contains(Read(Rows().Replace("41,", "1,").Replace("42,", "2,"), Model).Warnings, w =>
            w.Contains("no entry is delayed")
        );
        Assert.Contains(Read(Rows("a,-99,,45,1"), Model).Warnings, w => w.Contains("--missing -99"));
    }

    [Fact]
    public void Censoring_at_the_last_visit_is_never_before_entry_and_yields_to_a_lower_time()
    {
        const string Data = """
            id,time,x,entry,lower,event_time,event
            a,41,1,43,,,0
            a,42,2,43,,,0
            b,41,3,41,44,,0
            b,46,5,41,44,,0
            c,41,4,41,,47,1
            """;

        var cohort = Read(
            Data,
            Model + "\nmarker = [{ column = 'x' }]\nsample.censor_at_last_visit = true"
        ).Cohort;

        Assert.Equal([3, 4, 7], cohort.Subjects.Select(s => s.Time));
        Assert.Equal(1, cohort.SampleSteps[0].SubjectsCensored);
    }

    [Fact]
    public void Without_ids_the_order_of_the_rows_still_changes_nothing()
    {
        string[] rows = ["41,43,45,1", "42,43,45,1", "41,44,45,1", "41,,49,0"];

        Assert.Equal(Times(rows), Times(rows.Reverse()));

        static IEnumerable<(double, double?)> Times(IEnumerable<string> rows) =>
            Read(string.Join('\n', rows.Prepend("entry,lower,event_time,event")), Model)
                .Cohort.Subjects.Select(s => (s.Entry, s.Lower));
    }
}
