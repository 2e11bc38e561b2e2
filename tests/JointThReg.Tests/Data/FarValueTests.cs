namespace JointThReg.Tests.Data;

public class FarValueTests
{
    [Theory]
    [InlineData("fsh", "$M")]
    [InlineData("amh", "--marker amh:transform=log")]
    [InlineData("time", "$M")]
    public void A_visits_value_that_is_1000_times_too_large_is_named_by_its_row(
        string column,
        string flags
    ) =>
        Assert.Single(
            new Edited()
                .Set(column, row => row.Number == 12 ? 1000 * row[column] : null)
                .Read(flags)
                .Warnings,
            warning => warning.StartsWith($"d.csv, row 12, column '{column}'")
        );

    [Theory]
    [InlineData("age", "'49000' is 942 times")]
    [InlineData("event_time", "'510000' is")]
    public void So_is_a_subjects(string column, string expected) =>
        Assert.Contains(
            new Edited().Set(column, row => row.Id == 3 ? 1000 * row[column] : null).Read().Warnings,
            warning => warning.StartsWith($"d.csv, row 15, column '{column}': {expected}")
        );

    [Fact]
    public void One_such_value_does_not_hide_another() =>
        Assert.Matches(
            "row 10, .* in row 11, .* in row 12, .* in row 13 and 1 more",
            new Edited().Set("fsh", row => row.Id == 2 ? 1000 * row["fsh"] : null).Warning()
        );

    [Fact]
    public void Under_a_log_a_value_that_is_too_small_is_named_too() =>
        Assert.Contains(
            "row 12, column 'fsh': '0.0391' is",
            new Edited()
                .Set("fsh", row => row.Number == 12 ? "0.0391" : null)
                .Warning("--marker fsh:transform=log")
        );

    [Fact]
    public void A_value_beyond_its_limit_is_not_used_and_so_not_named() =>
        Assert.Empty(
            new Edited()
                .Set("fsh", row => row.Number == 12 ? 39100 : null)
                .Read("--marker fsh:ulod=200")
                .Warnings
        );

    /// <summary>Bilirubin runs from 0.1 to 41, so that a low value times 1,000 is not far above the highest.</summary>
    [Theory]
    [InlineData("bili:transform=log")]
    [InlineData("alk.phos")]
    public void In_a_real_skewed_marker_it_is_found_wherever_it_is(string marker)
    {
        var (path, column) = (Repo.File("examples", "pbc", "data.csv"), marker.Split(':')[0]);
        var rows = File.ReadLines(path).Select(line => line.Split(',')).ToList();
        var place = Array.IndexOf(rows[0], $"\"{column}\"");
        var measured = Enumerable.Range(1, rows.Count - 1).Where(i => rows[i][place] != "NA").ToList();
        var random = new Random(1);

        Assert.All(Enumerable.Range(0, 12).Select(_ => measured[random.Next(measured.Count)] + 1), number =>
            Assert.Contains(
                new Edited(path)
                    .Set($"\"{column}\"", row => row.Number == number ? 1000 * row[$"\"{column}\""] : null)
                    .Read($"--time day --no-event --marker {marker}")
                    .Warnings,
                warning => warning.Contains($"row {number}, column '{column}'")
            )
        );
    }
}
