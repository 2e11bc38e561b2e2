using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using JointThReg.Storage;
using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Commands;

public sealed class FitCommandTests : IDisposable
{
    private static readonly string[] _plain =
    [
        "fit",
        Format1.Data,
        "--origin",
        "42",
        "--covariate",
        "bmi",
        "--covariate",
        "site",
    ];
    private static readonly string[] _short = [.. _plain, "--chains", "2", "--warmup", "50", "--draws", "10"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_fit_converges_fills_its_folder_and_prints_one_plain_screen()
    {
        var result = await Jthr.SucceedAsync(_folder, _plain);

        string[] files =
        [
            .. Enumerable.Range(1, 4).Select(id => $"checkpoints/chain-{id}.bin"),
            "checkpoints/plan.json",
            "checks.csv",
            "cohort.bin",
            "data.json",
            .. Enumerable.Range(1, 4).Select(id => $"draws/chain-{id}.csv"),
            "effects.csv",
            "findings.csv",
            "jthr.log",
            "median_times.csv",
            "model.stan",
            "model.toml",
            "report.html",
            "run.json",
            "subject_draws.bin",
            "subjects.csv",
            "summary.csv",
            "survival_curves.csv",
        ];
        Assert.Equal(
            files.Select(name => "synthetic-fit/" + name),
            FitFiles
                .In(_folder.Root)
                .Where(name => !name.StartsWith("synthetic-fit/figures/", StringComparison.Ordinal))
        );
        Assert.All(Table.Read(_folder["synthetic-fit/summary.csv"]), row =>
            Assert.True(row.Number("rhat") <= 1.01 && row.Number("ess_bulk") >= 400)
        );
        using var run = JsonDocument.Parse(File.ReadAllText(_folder["synthetic-fit/run.json"]));
        Assert.Equal(40, run.RootElement.GetProperty("counts").GetProperty("subjects").GetInt32());
        Assert.Equal(
            Manifest.Hash(Format1.Data),
            run.RootElement.GetProperty("inputs")[0].GetProperty("sha256").GetString()
        );
        Assert.Contains("Chain 4: ", File.ReadAllText(_folder["synthetic-fit/jthr.log"]));

        var medians = Table.Read(_folder["synthetic-fit/median_times.csv"]);
        Assert.Equal(
            ["", "low", "high", "difference", "'=c[red]", "a", "b", "a - =c[red]", "b - =c[red]"],
            medians.Select(row => row["level"])
        );
        var population = Table
            .Read(_folder["synthetic-fit/survival_curves.csv"])
            .Single(row => row["term"] == "population" && row["time"] == "50");
        var eventFree = Table.Read(Format1.Data).Average(row => row.Number("event_time") > 50 ? 1 : 0);
        Assert.InRange(eventFree, population.Number("q2.5"), population.Number("q97.5"));

        foreach (var text in (string[])["40 subjects", "Converged", "site = =c[red]", "synthetic-fit"])
            Assert.Contains(text, result.StandardOutput);
        var shown = Regex.Match(result.StandardOutput, @"average subject +(\S+)").Groups[1].Value;
        Assert.Equal(medians[0].Number("mean"), double.Parse(shown, CultureInfo.InvariantCulture), 0.05);
        Assert.All(result.StandardOutput.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
        Assert.DoesNotContain('\e', result.StandardOutput + result.StandardError);
    }

    [Fact]
    public async Task A_run_that_has_not_converged_is_written_says_so_and_exits_with_3()
    {
        var result = await Jthr.RunAsync(_folder, _short);

        Assert.Equal(3, result.ExitCode);
        Assert.Contains("NOT CONVERGED", result.StandardOutput);
        Assert.Equal(10, FitFolder.Open(_folder["synthetic-fit"]).ReadChains()[1].Rows.Count);
    }

    [Fact]
    public async Task An_earlier_fit_needs_force_which_spares_the_data_inside_it()
    {
        File.Copy(Format1.Data, Path.Combine(Format1.CopyTo(_folder), "mine.csv"));
        string[] arguments = ["fit", "fit/mine.csv", .. _short[2..], "--out", "fit"];

        Assert.Equal(2, (await Jthr.RunAsync(_folder, arguments)).ExitCode);
        Assert.Single(FitFolder.Open(_folder["fit"]).ReadModel().Markers);
        Assert.Equal(3, (await Jthr.RunAsync(_folder, [.. arguments, "--force"])).ExitCode);

        Assert.Empty(FitFolder.Open(_folder["fit"]).ReadModel().Markers);
        Assert.Equal(File.ReadAllBytes(Format1.Data), File.ReadAllBytes(_folder["fit/mine.csv"]));
    }

    [Theory]
    [InlineData("--chains", "0", "--chains takes a whole number from 1")]
    [InlineData("--target-rhat", "NaN", "--target-rhat takes a number above 1")]
    [InlineData("--adapt-delta", "1", "between 0 and 1")]
    [InlineData("--engine", "jags", "builtin")]
    [InlineData("--marker", "absent", "absent")]
    public async Task Bad_input_exits_with_2_and_leaves_nothing(string flag, string value, string expected)
    {
        var result = await Jthr.RunAsync(_folder, [.. _plain, flag, value]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(expected, result.StandardError);
        Assert.Empty(Directory.EnumerateFileSystemEntries(_folder.Root));
    }
}
