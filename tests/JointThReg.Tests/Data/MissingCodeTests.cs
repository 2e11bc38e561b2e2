using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class MissingCodeTests
{
    [Theory]
    [InlineData("NA", "")]
    [InlineData("n/a", "")]
    [InlineData("NaN", "")]
    [InlineData(".", "")]
    [InlineData("NULL", "")]
    [InlineData("#N/A", "")]
    [InlineData("-9.0", "-9")]
    [InlineData("Refused", "-9, 'refused'")]
    [InlineData("3", "'X=3'")]
    public void A_code_is_the_same_as_an_empty_cell(string cell, string codes) =>
        Assert.Equal(
            Dump(Read(Visits.Replace(",2.25,", ",,").Replace("0,3,50", "0,,50"))),
            Dump(
                Read(
                    Visits.Replace(",2.25,", $",{cell},").Replace("0,3,50", $"0,{cell},50"),
                    $"{FullModel}\ndata.missing = [{codes}]"
                )
            )
        );

    [Fact]
    public void A_code_is_counted_by_column_and_never_empties_an_id()
    {
        var loaded = Read(
            Visits.Replace("2,1,5,1,2.25,61", "2,1,5,1,10,10"),
            FullModel + "\ndata.missing = [10, 'agee=1']"
        );
        Assert.StartsWith("10|", Dump(loaded)[^1]);
        Assert.Equal("Read '10' as missing in 1 cell of 'x', 1 cell of 'age'.", Assert.Single(loaded.Notes));
        Assert.Equal(2, loaded.Inputs[0].CellsWithMissingCode);
        Assert.Contains("names no column in use. Did you mean 'age'?", loaded.Warnings[0]);
    }

    [Theory]
    [InlineData(",2.25,", ",-9,", "'x' is -9 in 1 cell")]
    [InlineData(",70,", ",999,", "'age' is 999 in 1 cell")]
    [InlineData("3,2,9", "3,2,9999", "'event_time' is 9999 in 1 cell")]
    public void A_likely_code_far_from_the_other_values_gives_a_warning(
        string from,
        string to,
        string expected
    ) =>
        Assert.Contains(Read(Visits.Replace(from, to)).Warnings, warning =>
            warning.Contains(expected) && warning.Contains("--missing")
        );

    [Fact]
    public void A_likely_code_among_like_values_gives_none() =>
        Assert.Empty(Read(Visits.Replace(",70,", ",999,").Replace(",58,", ",800,")).Warnings);
}
