using System.Text.Json.Nodes;

namespace JointThReg.Tests.Storage;

/// <summary>Folders that an earlier jthr wrote must give back, in this one, the tables that they hold.</summary>
public sealed class StoredFormatsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_two_stage_fit_of_format_2_opens_in_every_command()
    {
        var stored = _folder.CopyReference("format-2/fit", "fit");

        var summary = await Jthr.SucceedAsync(_folder, "summary", "fit", "--format", "csv");
        AssertClose(
            Path.Combine(stored, "summary.csv"),
            _folder.Write("summary.csv", summary.StandardOutput),
            "mean"
        );
        await Jthr.SucceedAsync(_folder, "curves", "fit", "--out", "curves");
        AssertClose(Path.Combine(stored, "median_times.csv"), _folder["curves/median_times.csv"], "q2.5");
        await Jthr.SucceedAsync(_folder, "report", "fit");
        Assert.Contains("Two-stage method tsme for x", File.ReadAllText(_folder["fit/report.html"]));
        var verified = await Jthr.RunAsync(_folder, "verify", "fit", stored);
        Assert.Equal(SmallFit.NotConverged, verified.ExitCode);
        Assert.Matches(@"all \d+ quantities agree", verified.StandardOutput);
    }

    [Fact]
    public async Task A_fit_of_format_4_opens_and_its_report_keeps_a_later_key()
    {
        var stored = _folder.CopyReference("format-4/fit", "fit");
        _folder.Write(
            "fit/run.json",
            File.ReadAllText(_folder["fit/run.json"]).Replace("\"seed\"", "\"later\": 7, \"seed\"")
        );

        await Jthr.SucceedAsync(_folder, "curves", "fit", "--out", "curves");
        AssertClose(Path.Combine(stored, "median_times.csv"), _folder["curves/median_times.csv"], "q2.5");
        await Jthr.SucceedAsync(_folder, "report", "fit");
        Assert.Contains("24 subjects", File.ReadAllText(_folder["fit/report.html"]));
        Assert.Equal(7, (int)JsonNode.Parse(File.ReadAllText(_folder["fit/run.json"]))["later"]);
    }

    [Fact]
    public async Task A_fit_with_causes_paths_and_sites_gives_its_effects_again()
    {
        var stored = _folder.CopyReference("format-4/rich", "fit");

        await Jthr.SucceedAsync(_folder, "effects", "fit", "--out", "effects.csv");
        await Jthr.SucceedAsync(_folder, "report", "fit");

        AssertClose(Path.Combine(stored, "effects.csv"), _folder["effects.csv"], "q2.5");
        Assert.Contains("Each of 3 sites", File.ReadAllText(_folder["fit/report.html"]));
    }

    [Fact]
    public async Task A_new_fit_has_the_keys_and_the_cohort_of_format_4()
    {
        var (stored, data) = (Repo.Reference("format-4/fit"), Repo.Reference("format-3/synthetic.csv"));

        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            _folder,
            [
                "fit",
                data,
                "--model",
                $"{stored}/model.toml",
                .. "--chains 2 --draws 10 --warmup 100 --out fit".Split(' '),
            ]
        );

        Assert.Equal(File.ReadAllBytes($"{stored}/cohort.bin"), File.ReadAllBytes(_folder["fit/cohort.bin"]));
        var (expected, actual) = (
            JsonNode.Parse(File.ReadAllText($"{stored}/run.json")),
            JsonNode.Parse(File.ReadAllText(_folder["fit/run.json"]))
        );
        Assert.Equal(4, (int)actual["format_version"]);
        // The stored fit had flags in place of a model file.
        actual["inputs"].AsArray().RemoveAll(input => (string)input["role"] == "model");
        Assert.Equal(Keys(expected), Keys(actual));
    }

    [Fact]
    public async Task A_study_of_format_1_is_collected_again()
    {
        var stored = _folder.CopyReference("study-1/study", "study");
        File.Delete(_folder["study/study.csv"]);

        await Jthr.SucceedAsync(_folder, "collect", "study");
        AssertClose(Path.Combine(stored, "study.csv"), _folder["study/study.csv"], "rmse");
    }

    private static void AssertClose(string expected, string actual, string column) =>
        Assert.Equal(
            Table.Read(expected).Select(row => row.Number(column)),
            Table.Read(actual).Select(row => row.Number(column)),
            (x, y) => x.Equals(y) || Math.Abs(x - y) < 1e-9
        );

    /// <summary>The path of every key, in order. Which files a fit has is no part of the format.</summary>
    private static IEnumerable<string> Keys(JsonNode node) =>
        node switch
        {
            JsonObject parent => parent
                .Where(child => child.Key != "files")
                .SelectMany(child => Keys(child.Value).Prepend($"{parent.GetPath()}.{child.Key}")),
            JsonArray items => items.SelectMany(Keys),
            _ => [],
        };
}
