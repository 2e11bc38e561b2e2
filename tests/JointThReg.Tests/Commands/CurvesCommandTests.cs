using JointThReg.Storage;
using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Commands;

public sealed class CurvesCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public CurvesCommandTests() => Format1.CopyTo(_folder);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task With_no_flags_it_gives_the_fits_own_tables_and_replaces_them_only_by_force()
    {
        await Jthr.SucceedAsync(_folder, "curves", "fit", "--out", "again");

        foreach (
            var (name, tolerance) in ((string, double)[])
                [("median_times.csv", 1e-7), ("survival_curves.csv", 1e-3)]
        )
        {
            var (expected, actual) = (
                Table.Read(_folder["fit/" + name]),
                Table.Read(_folder["again/" + name])
            );
            Assert.Equal(
                expected.Select(row => (row["term"], row["level"])),
                actual.Select(row => (row["term"], row["level"]))
            );
            Assert.All(expected.Zip(actual), pair =>
                Assert.Equal(pair.First.Number("q2.5"), pair.Second.Number("q2.5"), tolerance)
            );
        }
        Assert.Equal(2, (await Jthr.RunAsync(_folder, "curves", "fit", "--out", "again")).ExitCode);
        await Jthr.SucceedAsync(_folder, "curves", "fit", "--out", "again", "--force", "--sds", "2");
        Assert.Equal("-2", Table.Read(_folder["again/median_times.csv"])[1]["value"]);
    }

    [Fact]
    public async Task A_users_profiles_agree_with_the_standard_ones_that_they_spell_out()
    {
        var result = await Jthr.SucceedAsync(
            _folder,
            "curves",
            "fit",
            "--profile",
            "x.slope=-0.5",
            "--profile",
            "x.slope=0.5",
            "--at",
            "50,48",
            "--out",
            "own"
        );

        var standard = Table
            .Read(_folder["fit/median_times.csv"])
            .Where(row => row["term"] == "x.slope")
            .ToList();
        var own = Table.Read(_folder["own/median_times.csv"])[1..];
        Assert.Equal(
            ["x.slope=-0.5", "x.slope=0.5", "x.slope=0.5 - x.slope=-0.5"],
            own.Select(row => row["level"])
        );
        Assert.All(standard.Zip(own), pair =>
            Assert.Equal(pair.First.Number("q2.5"), pair.Second.Number("q2.5"), 1e-7)
        );
        var curves = Table.Read(_folder["own/survival_curves.csv"]);
        Assert.Equal(["48", "50"], curves.Select(row => row["time"]).Distinct());
        Assert.Contains($"{curves[^1].Number("mean"):F3}", result.StandardOutput);
        Assert.Contains("Do not use", result.StandardOutput);
    }

    [Theory]
    [InlineData("holds a fit", "--out", "fit", "--force")]
    [InlineData("before the origin", "--at", "8", "--out", "new")]
    [InlineData("x.intercept, x.slope", "--profile", "x=1", "--out", "new")]
    public async Task A_bad_request_is_refused_and_changes_nothing(string expected, params string[] flags)
    {
        var before = Snapshot();

        var result = await Jthr.RunAsync(_folder, ["curves", "fit", .. flags]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(expected, result.StandardError);
        Assert.Equal(before, Snapshot());
    }

    private List<(string, DateTime)> Snapshot() =>
        [.. FitFiles.In(_folder.Root).Select(name => (name, File.GetLastWriteTimeUtc(_folder[name])))];
}
