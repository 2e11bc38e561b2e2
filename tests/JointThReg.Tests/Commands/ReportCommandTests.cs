using System.Net;
using JointThReg.Files;
using JointThReg.Numerics;
using JointThReg.Storage;
using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Commands;

/// <summary>Of <c>report</c> and <c>check</c>, which write the same files.</summary>
public sealed class ReportCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ReportCommandTests() => Format1.CopyTo(_folder);

    private string Report => WebUtility.HtmlDecode(File.ReadAllText(_folder["fit/report.html"]));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_methods_give_the_limits_that_the_cells_had()
    {
        var data = File.ReadAllText(Format1.Data);
        var row = data.Split('\n')[1].Split(',');
        row[Array.IndexOf(data.Split('\n')[0].Trim().Split(','), "x")] = "<2.75";
        _folder.Write("limits.csv", data + string.Join(',', row) + "\n");

        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            _folder,
            SmallFit.Arguments(data: "limits.csv", folder: "limits")
        );

        Assert.Contains("(limits from 1.5 to 2.75)", File.ReadAllText(_folder["limits/report.html"]));
    }

    [Fact]
    public async Task The_report_of_tsim_says_which_stage_its_diagnostics_are_of()
    {
        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            _folder,
            SmallFit.Arguments("--method tsim", folder: "tsim")
        );

        Assert.Contains(
            "which was sampled too, did not converge",
            File.ReadAllText(_folder["tsim/report.html"])
        );
    }

    [Theory]
    [InlineData("--priors paper", "N(0, 100²) priors and those of the drift", "κ")]
    [InlineData("--no-event", "the marker part of the Bayesian joint model", "Survival curves")]
    [InlineData("--method tsme", "maximum-likelihood mixed model", "half-Cauchy")]
    [InlineData("--method tsim", "First stage: ", "Sample trajectories")]
    public async Task A_moved_fit_gives_again_the_report_and_the_checks_that_it_was_written_with(
        string flags,
        string said,
        string unsaid
    )
    {
        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            _folder,
            [
                "fit",
                Format1.Data,
                .. $"--origin 42 --marker x:lod=1.5 {flags} --chains 2 --warmup 50 --draws 20 --force --out fit".Split(
                    ' '
                ),
            ]
        );
        var before = Hashes("fit");
        Assert.Contains(said, Report);
        Assert.DoesNotContain(unsaid, Report);
        Directory.Move(_folder["fit"], _folder["moved"]);
        Directory.Delete(_folder["moved/figures"], recursive: true);
        File.Delete(_folder["moved/checks.csv"]);

        await Jthr.SucceedAsync(_folder, "report", "moved");

        Assert.Equal(before, Hashes("moved"));
        AssertManifestIsTrue("moved");
    }

    [Fact]
    public async Task Check_counts_events_by_the_times_given_and_each_command_keeps_the_others_choice()
    {
        var before = Hashes("fit");

        var result = await Jthr.SucceedAsync(_folder, "check", "fit", "--at", "46,42,1000");
        Assert.True(File.Exists(_folder["fit/figures/marker1-trajectories.svg"]));
        await Jthr.SucceedAsync(_folder, "report", "fit", "--trajectories", "0");

        var subjects = Table.Read(Format1.Data).DistinctBy(row => row["id"]).ToList();
        var counts = Table.Read(_folder["fit/checks.csv"]).FindAll(row => row["check"] == "events_by");
        Assert.Equal(["42", "46", "1000"], counts.Select(row => row["time"]));
        Assert.Equal(
            (0, 0.5, 0),
            (counts[0].Number("observed"), counts[0].Number("p_value"), counts[0].Number("flagged"))
        );
        var early = subjects.FindAll(row => row.Number("event_time") <= 46);
        Assert.InRange(counts[1].Number("observed"), early.Count(row => row["event"] == "1"), early.Count);
        Assert.Equal(
            subjects.Select(row => row["id"]),
            Table.Read(_folder["fit/subject_checks.csv"]).Select(row => row["id"])
        );
        Assert.Contains("Events by event_time 46", result.StandardOutput);
        Assert.Contains("Do not use", result.StandardOutput);
        Assert.Contains("Events by event_time 46", Report);

        await Jthr.SucceedAsync(_folder, "check", "fit");

        Assert.DoesNotContain("Events by event_time 1000", Report);
        Assert.DoesNotContain("Sample trajectories", Report);
        Assert.Empty(Directory.GetFiles(_folder["fit/figures"], "*trajectories*"));
        Assert.Empty(before.Except(Hashes("fit")));
        AssertManifestIsTrue("fit");
    }

    [Fact]
    public async Task The_report_has_the_fits_own_medians_and_keeps_a_file_that_the_user_made()
    {
        _folder.Write("fit/report.html", "mine");

        var result = await Jthr.SucceedAsync(_folder, "report", "fit");

        Assert.Equal("mine", File.ReadAllText(_folder["fit/report.kept-1.html"]));
        Assert.Contains("report.kept-1.html", result.StandardError);
        var rows = Table.Read(_folder["fit/median_times.csv"]);
        Assert.All(rows, row =>
        {
            var (mean, lower, upper) = (row.Number("mean"), row.Number("q2.5"), row.Number("q97.5"));
            Assert.Contains(Rounding.For(lower, upper, mean).Format(mean, lower, upper), Report);
        });
        Assert.Contains("site = b against a", Report);
        Assert.Contains("22 of its 160 values (13.8%) were below a detection limit (limit 1.5)", Report);
        Assert.Contains("residual variances and bmi; its drift was linear in the subject's", Report);
        Assert.Contains("variances, bmi and site (reference a).", Report);
    }

    [Theory]
    [InlineData("--covariate z", "the medians cannot be compared")]
    [InlineData("--model none.toml", "Bayesian threshold regression")]
    public async Task A_fit_without_markers_in_which_most_never_have_the_event_says_that(
        string flags,
        string expected
    )
    {
        var random = new SeededRandom(1);
        var rows = Enumerable
            .Range(0, 200)
            .Select(i =>
                (i % 5 == 0 ? $"{1 + 3 * random.NextDouble()},1" : "500,0")
                + (flags.EndsWith('z') ? $",{random.NextNormal()}" : "")
            );
        _folder.Write(
            "cured.csv",
            string.Join('\n', rows.Prepend(flags.EndsWith('z') ? "event_time,event,z" : "event_time,event"))
        );
        _folder.Write("none.toml", "");

        await Jthr.SucceedAsync(
            _folder,
            $"fit cured.csv {flags} --chains 2 --draws 300 --force --out fit".Split(' ')
        );

        Assert.Contains("the median event_time is not reached", Report);
        Assert.Contains(expected, Report);
        Assert.DoesNotMatch("NaN|Infinity|marker-checks|random effects", Report);
        Assert.Equal("Inf", Table.Read(_folder["fit/checks.csv"])[0]["observed"]);
    }

    [Theory]
    [InlineData("check fit --at 41", "before the origin")]
    [InlineData("check fit --at 50,,52", "not a time")]
    [InlineData("check absent", "no such file")]
    [InlineData("report fit --trajectories -1", "from 0 to")]
    [InlineData("report fit", "subject_draws.bin")]
    public async Task Bad_input_exits_with_2_and_changes_nothing(string arguments, string expected)
    {
        File.Delete(_folder["fit/subject_draws.bin"]);
        var (before, run) = (Hashes("fit"), File.ReadAllText(_folder["fit/run.json"]));

        var result = await Jthr.RunAsync(_folder, arguments.Split(' '));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(expected, result.StandardError);
        Assert.Equal(before, Hashes("fit"));
        Assert.Equal(run, File.ReadAllText(_folder["fit/run.json"]));
        Assert.Single(Directory.GetDirectories(_folder["fit"]));
    }

    private List<(string Name, string Hash)> Hashes(string fit) =>
        [
            .. FitFiles
                .In(_folder[fit])
                .Where(name => name != "run.json")
                .Select(name => (name, Manifest.Hash(_folder[$"{fit}/{name}"]))),
        ];

    private void AssertManifestIsTrue(string fit)
    {
        var manifest = Manifest.Read(_folder[fit]);
        Assert.Equal(
            Hashes(fit).Select(file => file.Name),
            manifest.Files.Keys.Order(StringComparer.Ordinal)
        );
        Assert.All(manifest.Files.Keys, name => Assert.True(manifest.Owns(_folder[fit], name), name));
    }
}
