using System.Text.Json;
using JointThReg.Numerics;
using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Commands;

public sealed class SummaryCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public SummaryCommandTests() => Format1.CopyTo(_folder);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_fit_without_its_participants_files_gives_its_summary_again()
    {
        foreach (var name in (string[])["cohort.bin", "subject_draws.bin", "subjects.csv"])
            File.Delete(_folder["fit/" + name]);

        var csv = await Jthr.SucceedAsync(_folder, "summary", "fit", "--format", "csv");
        var table = await Jthr.SucceedAsync(_folder, "summary", "fit");

        var (expected, actual) = (
            Table.Read(_folder["fit/summary.csv"]),
            Table.Read(_folder.Write("again.csv", csv.StandardOutput))
        );
        Assert.StartsWith(
            "variable,label,mean,sd,q2.5,q50,q97.5,mcse_mean,rhat,ess_bulk,ess_tail\n",
            csv.StandardOutput
        );
        Assert.Equal(expected.Select(row => row["label"]), actual.Select(row => row["label"]));
        Assert.All(expected.Zip(actual), pair =>
            Assert.Equal(pair.First.Number("rhat"), pair.Second.Number("rhat"), 1e-9)
        );
        Assert.Contains("warning: ", csv.StandardError);
        Assert.Contains("drift: x variability", table.StandardOutput);
        Assert.Contains("NOT CONVERGED", table.StandardOutput);
    }

    [Fact]
    public async Task A_constant_in_another_programs_files_does_not_fail_them()
    {
        var random = new SeededRandom(1);
        foreach (var name in (string[])["a.csv", "b.csv"])
            _folder.Write(
                name,
                "mu,one\n"
                    + string.Concat(Enumerable.Range(0, 1000).Select(_ => $"{5 + random.NextNormal()},1\n"))
            );

        var result = await Jthr.SucceedAsync(_folder, "summary", "a.csv", "b.csv", "--format", "json");

        using var json = JsonDocument.Parse(result.StandardOutput);
        var variables = json.RootElement.GetProperty("variables");
        Assert.Equal(5, variables[0].GetProperty("mean").GetDouble(), 0.1);
        Assert.Equal(JsonValueKind.Null, variables[1].GetProperty("rhat").ValueKind);
        Assert.False(json.RootElement.GetProperty("diagnostics").GetProperty("failed").GetBoolean());
    }

    [Theory]
    [InlineData("no such file or folder", "absent")]
    [InlineData("not a fit folder", "fit/draws")]
    [InlineData("one fit folder alone", "fit", "fit/draws/chain-1.csv")]
    [InlineData("same draws", "fit/draws/chain-1.csv", "fit/draws/chain-1.csv")]
    public async Task Wrong_paths_are_refused(string expected, params string[] paths)
    {
        var result = await Jthr.RunAsync(_folder, ["summary", .. paths]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(expected, result.StandardError);
    }
}
