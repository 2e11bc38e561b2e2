using JointThReg.Analysis.Prediction;
using JointThReg.Data;

namespace JointThReg.Tests.Data;

public class LagTests
{
    private const string Model = "marker = [{ column = 'x', random = 1 }]\ndata.event_time_lower = 'lower'\n";

    /// <summary>An event, a censored time, an interval, and an event too early to leave a visit.</summary>
    private const string Rows = """
        id,time,x,lower,event_time,event
        a,0,1.0,,5.1,1
        a,3.1,2.5,,5.1,1
        a,3.2,1.7,,5.1,1
        a,6,4.0,,5.1,1
        b,0,2.0,,4,0
        b,1,2.9,,4,0
        b,2,2.2,,4,0
        b,3,3.1,,4,0
        c,0,0.3,3,9,1
        c,1,1.4,3,9,1
        c,2,0.9,3,9,1
        d,0,5.0,,1,1
        """;

    [Theory]
    [InlineData(2, "0 3.1|0 1 2|0 1|", 5)]
    [InlineData(0, "0 3.1 3.2|0 1 2 3|0 1 2|0", 1)]
    public void Only_visits_that_long_before_the_outcome_are_used_and_every_subject_stays(
        double lag,
        string expected,
        int removed
    )
    {
        var cohort = Sample.Read(Rows, $"{Model}sample.lag = {lag}").Cohort;

        Assert.Equal(
            expected,
            string.Join(
                '|',
                cohort.Subjects.Select(one => string.Join(' ', one.Visits.Select(visit => visit.Time)))
            )
        );
        Assert.Equal(
            ("lag", 0, removed),
            cohort.SampleSteps.Select(step => (step.Rule, step.SubjectsRemoved, step.VisitsRemoved)).Single()
        );
    }

    [Fact]
    public void Measurements_are_counted_before_the_lag() =>
        Assert.Equal(
            ["a", "b"],
            Sample
                .Read(Rows, $"{Model}sample = {{ lag = 2, min_measurements = 4 }}")
                .Cohort.Subjects.Select(one => one.Id)
        );

    [Theory]
    [InlineData("365", "A lag of 365 leaves none of the 12 visits.")]
    [InlineData("-1", "0 or more")]
    public void A_lag_that_cannot_be_meant_is_refused(string lag, string message) =>
        Assert.Contains(message, Sample.Refusal(Rows, $"{Model}sample.lag = {lag}"));

    [Fact]
    public void Without_an_event_it_is_not_applied_and_a_note_says_so()
    {
        var loaded = Sample.Read(Rows, $"{Model}data.no_event = true\nsample.lag = 2");

        Assert.Equal(12, CohortCounts.Of(loaded.Cohort).Visits);
        Assert.Contains("With no event, the lag is not applied.", loaded.Notes);
    }

    [Fact]
    public void A_prediction_counts_it_back_from_the_landmark_and_never_from_the_event()
    {
        var (whole, lagged) = (
            Sample.Read(Rows, Model).Cohort,
            Sample.Read(Rows, $"{Model}sample.lag = 2").Cohort
        );

        foreach (var subject in (Subject[])[whole.Subjects[1], lagged.Subjects[1]])
            Assert.Equal([0, 1], Predictor.KnownAt(subject, 3.5, lag: 2).Visits.Select(visit => visit.Time));
    }
}
