using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class ColumnChooserTests
{
    [Fact]
    public void Columns_that_vary_become_markers_and_the_others_covariates()
    {
        var loaded = Read(Visits, "");
        Assert.Equal(Spec(FullModel), loaded.Cohort.Spec);
        Assert.Contains("markers: 'x'; as covariates: 'age', 'arm'", Assert.Single(loaded.Notes));
    }

    [Theory]
    [InlineData("X", "row", "a visit counter or a second clock")]
    [InlineData("months", "clock", "a visit counter or a second clock")]
    [InlineData("smoker", "flag", "too few for a marker")]
    [InlineData("note", "text", "not numeric")]
    [InlineData("x_lod", "flag", "a detection limit")]
    [InlineData("alive", "outcome", "the outcome in another form")]
    [InlineData("name", "name", "like an id")]
    public void A_doubtful_column_is_refused_with_a_command_that_leaves_it_out(
        string name,
        string kind,
        string expected
    )
    {
        var data = With(name, (i, cells) => kind switch
            {
                "row" => i,
                "clock" => $"{cells[0]}.{cells[1]}",
                "flag" => i % 2,
                "text" => $"t{i}",
                "outcome" => cells[3] == "1" ? "no" : "yes",
                _ => $"p{cells[0]}",
            });
        var message = Refusal(data, "");
        Assert.Contains(expected, message);
        Assert.EndsWith(" --marker x --covariate age --covariate arm", message);
    }

    [Theory]
    [InlineData("marker = []")]
    [InlineData("event.covariates = []")]
    public void An_empty_list_asks_for_no_markers_and_no_covariates(string model) =>
        Assert.Equal("1|2.5|True||", Dump(Read(Visits, model))[0]);
}
