using System.Text.RegularExpressions;
using JointThReg.Data;

namespace JointThReg.Tests.Data;

/// <summary>Runs each command that a refusal to choose the columns offers.</summary>
public class SuggestedCommandTests
{
    [Theory]
    [InlineData("suggested-command.csv --no-event", "grade")]
    [InlineData("seven-markers.csv --subjects subjects.csv", "fsh amh")]
    [InlineData("seven-markers.csv --subjects subjects.csv --correlation fsh:lh", "fsh lh")]
    [InlineData(
        "seven-markers.csv --subjects subjects.csv --correlation TSH:e2 --omit-y0 shbg.slope",
        "e2 shbg tsh"
    )]
    [InlineData("suggested-command.csv --subjects subjects.csv", "")]
    [InlineData("suggested-command.csv --subjects subjects.csv --censor-at-last-visit", "grade")]
    [InlineData("visits.csv --subjects sites.csv", "fsh amh")]
    public void It_runs_with_the_markers_that_the_options_need(string command, string markers) =>
        Assert.Equal(
            markers,
            string.Join(' ', Follow(command).Cohort.Spec.Markers.Select(marker => marker.Column))
        );

    [Fact]
    public void It_names_the_visit_time_if_the_user_has_not() =>
        Case.AssertSame(
            Case.Clean,
            new Edited().Rename("time", "day").With(folder => Follow("d.csv", folder))
        );

    [Fact]
    public void It_leaves_out_columns_that_would_be_refused()
    {
        var file = new Edited()
            .Set("site", row => row.Id % 5)
            .Set("months", row => 12 * row["age"])
            .Set("lh", row => row["amh"])
            .Set("amh", row => row.Number == 9 ? "BLQ" : null);

        Case.AssertSame(Case.Clean, file.With(folder => Follow("d.csv", folder)));
    }

    [Fact]
    public void None_is_offered_where_none_would_run()
    {
        var refusal = new Edited()
            .Set("site", row => row.Id % 5)
            .Set("event", row => 2 * row["event"])
            .Refusal("");

        Assert.Contains("--event-value", refusal);
        Assert.DoesNotContain("jthr ", refusal);
    }

    private static LoadedCohort Follow(string command, string folder = null)
    {
        var offered = Regex.Match(Case.Refusal(command, folder), "a command to start from: jthr (.*)");
        Assert.True(offered.Success);
        return Case.Read(offered.Groups[1].Value.Replace('\'', '"'), folder);
    }
}
