using JointThReg.Storage;

namespace JointThReg.Tests.Storage;

/// <summary>Folders that an earlier jthr wrote must give back, in this one, the tables that they hold.</summary>
public sealed class StoredFormatsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_two_stage_fit_of_format_2_opens_in_every_command()
    {
        var stored = Copy("format-2", "fit");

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
    public async Task A_study_of_format_1_is_collected_again()
    {
        var stored = Copy("study-1", "study");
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

    private string Copy(string fixture, string name)
    {
        var source = Repo.Reference(Path.Combine(fixture, name));
        foreach (var file in FitFiles.In(source))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_folder[$"{name}/{file}"]));
            File.Copy(Path.Combine(source, file), _folder[$"{name}/{file}"]);
        }
        return source;
    }
}
