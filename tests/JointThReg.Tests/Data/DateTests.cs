using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class DateTests
{
    private const string Header = "id\tborn\tevent_time\tevent\n";

    private static string Model(string unit = "days", string more = "") =>
        $"marker = []\n[data]\norigin = 'born'\ntime_unit = '{unit}'\n{more}";

    private static string Data(string first, string second = "2001-01-01") =>
        $"{Header}1\t1950-03-04\t{first}\t1\n2\t1960-01-01\t{second}\t0";

    // R: as.numeric(as.Date("2000-02-29") - as.Date("1950-03-04")) is 18259.
    [Theory]
    [InlineData("2000-02-29", 18259)]
    [InlineData("2000/2/29", 18259)]
    [InlineData("20000229", 18259)]
    [InlineData("29/02/2000", 18259)]
    [InlineData("29.2.2000", 18259)]
    [InlineData("2/29/2000", 18259)]
    [InlineData("29FEB2000", 18259)]
    [InlineData("29-Feb-2000", 18259)]
    [InlineData("February 29, 2000", 18259)]
    [InlineData("2000-02-29T12:00:00Z", 18259.5)]
    [InlineData("2/29/2000 6:00 PM", 18259.75)]
    [InlineData("29FEB2000:06:00:00", 18259.25)]
    public void A_date_is_the_time_since_the_subjects_origin(string date, double days) =>
        Assert.Equal(days, Read(Data(date), Model()).Cohort.Subjects[0].Time);

    [Theory]
    [InlineData("weeks", 7)]
    [InlineData("months", 30.4375)]
    [InlineData("years", 365.25)]
    public void A_unit_is_a_fixed_number_of_days(string unit, double days) =>
        Assert.Equal(18259 / days, Read(Data("2000-02-29"), Model(unit)).Cohort.Subjects[0].Time);

    [Theory]
    [InlineData("13/01/2001", "", 18231)]
    [InlineData("01/13/2001", "", 18201)]
    [InlineData("01/01/2001", "date_order = 'dmy'", 18231)]
    [InlineData("01/01/2001", "date_order = 'mdy'", 18201)]
    public void Another_date_or_the_user_says_whether_the_day_is_first(
        string other,
        string more,
        double days
    ) => Assert.Equal(days, Read(Data("01/02/2000", other), Model(more: more)).Cohort.Subjects[0].Time);

    [Theory]
    [InlineData(
        "01/02/2000",
        "03/04/2001",
        "",
        "row 2, column 'event_time': In '01/02/2000' the day or the month may come first"
    )]
    [InlineData(
        "13/02/2000",
        "03/14/2001",
        "",
        "'03/14/2001' has the month first, but '13/02/2000' in row 2"
    )]
    [InlineData("13/02/2000", "03/04/2001", "date_order = 'mdy'", "is not a date in the order mdy")]
    [InlineData("29/02/00", "2001-01-01", "", "a year of four digits")]
    [InlineData("10-11-12", "2001-01-01", "", "is not a date")]
    [InlineData("1-Feb-25", "2001-01-01", "", "is not a date")]
    [InlineData("2001-02-29", "2001-01-01", "", "is not a date")]
    [InlineData("36585", "2001-01-01", "", "is not a date")]
    [InlineData("2000-02-29T12:00:00+02:00", "2001-01-01", "", "no time zone")]
    [InlineData(
        "1950-03-04",
        "2001-01-01",
        "",
        "has the event at 1950-03-04, not after the origin (1950-03-04)"
    )]
    public void A_doubtful_date_is_refused(string first, string second, string more, string expected) =>
        Assert.Contains(expected, Refusal(Data(first, second), Model(more: more)));

    [Fact]
    public void Dates_without_an_origin_are_refused_with_the_flags_to_give() =>
        Assert.Contains("with --origin, and give --time-unit", Refusal(Data("2000-02-29"), "marker = []"));
}
