using System.Text.Json.Nodes;
using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Commands;

public sealed class CompareCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public CompareCommandTests() => Format1.CopyTo(_folder);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task FitsWithOtherMarkersAreComparedOnTheEventAlone()
    {
        await FitAsync(Format1.Data, "--no-markers", "--covariate", "bmi");

        var result = await Jthr.SucceedAsync(
            _folder,
            "compare",
            "fit",
            "other",
            "--format",
            "json",
            "--out",
            "out"
        );

        var json = JsonNode.Parse(result.StandardOutput);
        var (fits, subjects) = (json["fits"].AsArray(), Table.Read(_folder["out/pointwise.csv"]));
        Assert.Equal(["event", "event"], fits.Select(row => (string)row["part"]));
        Assert.Contains("different markers", (string)json["warnings"][0]);
        Assert.Equal(80, subjects.Count);
        Assert.All(fits, row =>
            Assert.Equal(
                (double)row["elpd_loo"],
                subjects.Where(one => one["fit"] == (string)row["fit"]).Sum(one => one.Number("elpd_loo")),
                1e-9
            )
        );
        Assert.Equal(
            (double)fits[1]["elpd_loo"] - (double)fits[0]["elpd_loo"],
            (double)fits[1]["loo_difference"],
            1e-9
        );
        Assert.True((double)fits[1]["loo_difference"] < 0);
    }

    [Fact]
    public async Task FitsOfDifferentDataAreRefused()
    {
        var changed = _folder.Write(
            "changed.csv",
            File.ReadAllText(Format1.Data).Replace("s01,43,1.73", "s01,43,1.74")
        );
        await FitAsync(changed, "--marker", "x:lod=1.5");

        var result = await Jthr.RunAsync(_folder, "compare", "fit", "other");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("'x' differs for subject 's01'", result.StandardError);
    }

    private Task<CliWrap.Buffered.BufferedCommandResult> FitAsync(string data, params string[] model) =>
        Jthr.ExpectAsync(
            SmallFit.NotConverged,
            _folder,
            [
                "fit",
                data,
                .. model,
                "--origin",
                "42",
                "--chains",
                "1",
                "--warmup",
                "80",
                "--draws",
                "80",
                "--out",
                "other",
            ]
        );
}
