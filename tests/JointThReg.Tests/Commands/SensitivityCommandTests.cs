using System.Text.Json.Nodes;
using System.Xml.Linq;
using CliWrap.Buffered;
using JointThReg.Analysis.Sensitivity;
using JointThReg.Files;
using JointThReg.Sampling;
using JointThReg.Simulation.Study;
using JointThReg.Storage;
using JointThReg.Storage.Sensitivity;
using JointThReg.Tests.Storage;
using JointThReg.Workflows;
using static JointThReg.Tests.Support.SmallFit;

namespace JointThReg.Tests.Commands;

public sealed class SensitivityCommandTests : IDisposable
{
    private static readonly SamplingOptions _short = StudyPlan.DefaultSampling with
    {
        Chains = 2,
        Warmup = 20,
        Draws = 10,
    };

    private readonly TempFolder _folder = new();

    internal static string[] Short { get; } = "--chains 2 --warmup 20 --draws 10".Split(' ');

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    internal static void AssertSame(string expected, string actual)
    {
        foreach (
            var name in (string[])
                ["effects.csv", "findings.csv", "analyses.csv", "paragraph.txt", "report.html"]
        )
            Assert.Equal(
                File.ReadAllText(Path.Combine(expected, name)),
                File.ReadAllText(Path.Combine(actual, name))
            );
    }

    [Fact]
    public async Task An_interrupted_run_keeps_its_analyses_and_ends_as_an_unbroken_one_on_other_threads()
    {
        var fit = FitFolder.Open(Format1.CopyTo(_folder));
        var plan = new SensitivityPlan(fit.ReadFit(), _short with { Threads = 1 }, new());
        using (var stop = new CancellationTokenSource())
        using (
            var folder = new SensitivityFolder(_folder["fit/sensitivity"], fit, plan, "builtin", false, null)
        )
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
                folder.RunAsync(null, _ => new BuiltinEngine(), new StopAfter(2, stop), stop.Token)
            );
        Assert.False(File.Exists(_folder["fit/sensitivity/findings.csv"]));

        var run = await RunAsync("--threads", "3");
        Assert.Contains("Stored already: serial, covariance.", run.StandardError);
        Assert.Contains("Refitting: frailty, robust,", run.StandardError);
        Assert.Contains("undecided  x.variability", run.StandardOutput);
        Assert.Contains("We refitted the model", run.StandardOutput);
        var unbroken = await SensitivityPlan.RunAsync(
            plan.Fit,
            plan.Sampling,
            Token,
            SensitivityOptions.Of("serial,lag")
        );
        Assert.Equal(
            SensitivityTables.Effects(unbroken).ToCsv().TrimEnd().Split('\n'),
            File.ReadLines(_folder["fit/sensitivity/effects.csv"])
                .Where(line => line.Split(',')[0] is "analysis" or "fitted" or "serial" or "lag")
        );

        var effects = Table.Read(_folder["fit/sensitivity/effects.csv"]);
        Assert.Single(effects.DistinctBy(row => row["time"]));
        Assert.Equal(
            "trajectory",
            Assert.Single(
                effects.Where(row => row["term"] == "x.curvature").Select(row => row["analysis"]).Distinct()
            )
        );
        Assert.Equal(
            ["x.intercept", "x.slope", "x.variability", "bmi", "site"],
            Table.Read(_folder["fit/sensitivity/findings.csv"]).Select(row => row["term"])
        );
    }

    [Fact]
    public async Task A_refit_is_what_fit_gives_and_the_fit_folder_stays_usable_and_never_stale()
    {
        await FitAsync("--draws 10 --out fit");
        await FitAsync("--draws 10 --out lagged --lag 0.5");
        var options = SensitivityOptions.Of("lag", 0.5);
        await FinishAsync(FitFolder.Open(_folder["fit"]), _folder["fit/sensitivity"], options);
        var effects = File.ReadAllLines(_folder["fit/sensitivity/effects.csv"]);
        Assert.Equal([.. Prefixed("fitted", "fit"), .. Prefixed("lag", "lagged")], effects.Skip(1));
        Assert.All(Table.Read(_folder["fit/sensitivity/findings.csv"]), row =>
            Assert.Contains("subset", row["reason"])
        );
        Assert.Contains("subset", File.ReadAllText(_folder["fit/sensitivity/paragraph.txt"]));

        // A new report does not make the results stale.
        ReportUpdate.Run(_folder["fit"], (earlier, _) => earlier, Token);
        Assert.Empty(StaleSensitivity.Remove(_folder["fit"]));
        Assert.Equal(effects, File.ReadAllLines(_folder["fit/sensitivity/effects.csv"]));

        _folder.Write("fit/sensitivity/notes.txt", "mine");
        _folder.Write("fit/sensitivity/paragraph.txt", "edited");
        var longer = await FitAsync("--draws 12 --out fit --resume");
        Assert.Contains("The results in sensitivity/", longer.StandardOutput);
        Assert.Equal(
            ["notes.txt", "paragraph.kept-1.txt", "sensitivity.json"],
            FitFiles
                .In(_folder["fit/sensitivity"])
                .Where(name => !name.StartsWith("analyses/", StringComparison.Ordinal))
        );
        Assert.Single(Directory.GetFiles(_folder["fit/sensitivity/analyses"]));
        await FinishAsync(FitFolder.Open(_folder["fit"]), _folder["fit/sensitivity"], options);
        Assert.Equal(
            Prefixed("fitted", "fit"),
            File.ReadLines(_folder["fit/sensitivity/effects.csv"]).Where(line => line[0] == 'f')
        );

        Task<BufferedCommandResult> FitAsync(string flags) =>
            Jthr.ExpectAsync(
                NotConverged,
                _folder,
                ["fit", Format1.Data, .. $"--origin 42 --marker x --chains 2 --warmup 20 {flags}".Split(' ')]
            );

        IEnumerable<string> Prefixed(string analysis, string fit) =>
            File.ReadLines(_folder[$"{fit}/effects.csv"]).Skip(1).Select(line => $"{analysis},{line}");
    }

    [Fact]
    public async Task Users_text_stays_text_in_the_report_the_tables_and_the_scripts()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        const string Name = "=<script>'$(touch x)";
        var lines = File.ReadAllLines(Format1.Data);
        File.WriteAllLines(_folder["data.csv"], [lines[0].Replace(",x,", $",{Name},"), .. lines.Skip(1)]);
        await Jthr.ExpectAsync(
            NotConverged,
            _folder,
            ["fit", "data.csv", "--origin", "42", "--marker", Name, "--out", Name, .. Short]
        );
        await Jthr.SucceedAsync(
            _folder,
            [
                "sensitivity",
                Name,
                .. Short,
                "--analyses",
                "trajectory",
                "--format",
                "json",
                "--slurm",
                "--dry-run",
            ]
        );
        var results = _folder[$"{Name}/sensitivity"];
        Assert.Contains("#SBATCH --array=1-1", File.ReadLines($"{results}/slurm/array.sh"));
        Assert.False(Path.Exists($"{results}/analyses"));

        // With no task before it, the collecting job runs what is missing.
        var run = await StandInStan.RunAsync(
            Jthr.Command(_folder).WithTargetFile($"{results}/slurm/collect.sh").WithArguments("")
        );
        Assert.Equal(NotConverged, run.ExitCode);
        Assert.Equal($"{Name}.intercept", (string)JsonNode.Parse(run.StandardOutput)["findings"][0]["term"]);
        Assert.Empty(Directory.GetFiles(_folder.Root, "x", SearchOption.AllDirectories));
        Assert.DoesNotContain("<script", File.ReadAllText($"{results}/report.html"));
        Assert.Contains("<script>", XDocument.Load($"{results}/figures/forest.svg").Root.Value);
        foreach (var table in (string[])["effects.csv", "findings.csv"])
            Assert.All(Table.Read($"{results}/{table}"), row => Assert.StartsWith($"'{Name}.", row["term"]));
    }

    [Theory]
    [InlineData(2, "priors_doubled priors_halved")]
    [InlineData(3, "lag")]
    [InlineData(4, "lag")]
    public async Task A_fit_of_an_earlier_format_is_refitted(int format, string refits)
    {
        var fit = FitFolder.Open(Repo.Reference($"format-{format}/fit"));
        var result = await FinishAsync(
            fit,
            _folder["out"],
            SensitivityOptions.Of(format == 2 ? null : refits)
        );
        Assert.Equal(refits.Split(' '), result.Analyses.Skip(1).Select(analysis => analysis.Analysis));
        Assert.All(result.Analyses, analysis => Assert.Null(analysis.Error));
        Assert.Equal(
            format == 2,
            File.ReadAllText(_folder["out/findings.csv"]).Contains("Could not be made: serial, covariance,")
        );
    }

    [Fact]
    public async Task Stored_results_of_format_1_are_known_replaced_only_by_force_and_removed_with_their_fit()
    {
        var (fit, path) = (FitFolder.Open(Format1.CopyTo(_folder)), _folder["fit/sensitivity"]);
        _folder.CopyReference("sensitivity-1/sensitivity", "fit/sensitivity");
        Assert.True(SensitivityFile.Read(path).Describes(fit.Manifest));
        var stored = RefitFile.Read(Assert.Single(Directory.GetFiles($"{path}/analyses"))).Result;
        Assert.Equal(
            Table
                .Read($"{path}/effects.csv")
                .Where(row => row["analysis"] == "lag")
                .Select(row => (row["term"], row.Number("q2.5"))),
            stored.Effects.Select(effect => (effect.Term, effect.Posterior.Lower))
        );

        var (findings, other) = (File.ReadAllText($"{path}/findings.csv"), SensitivityOptions.Of("lag", 1));
        var refusal = await Assert.ThrowsAsync<InputException>(() => FinishAsync(fit, path, other));
        Assert.Contains("lag was default and is now 1", refusal.Message);
        Assert.Equal(findings, File.ReadAllText($"{path}/findings.csv"));
        await FinishAsync(fit, path, other, force: true);
        Assert.Contains("later than 1 before", File.ReadAllText($"{path}/paragraph.txt"));
        Assert.Empty(Directory.GetFiles(path, "*.kept-*"));

        File.Copy(Repo.Reference("format-4/fit/run.json"), _folder["fit/run.json"], overwrite: true);
        Assert.Single(StaleSensitivity.Remove(_folder["fit"]));
        Assert.False(Path.Exists(path));
    }

    [Fact]
    public async Task No_results_are_written_for_a_fit_that_was_replaced_meanwhile()
    {
        var fit = FitFolder.Open(Format1.CopyTo(_folder));
        File.Copy(Repo.Reference("format-4/fit/run.json"), _folder["fit/run.json"], overwrite: true);
        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            FinishAsync(fit, _folder["fit/sensitivity"], SensitivityOptions.Of("lag"))
        );
        Assert.Contains("was replaced", refusal.Message);
        Assert.False(File.Exists(_folder["fit/sensitivity/findings.csv"]));
    }

    [Fact]
    public void A_folder_of_a_later_format_is_set_aside_with_its_fit()
    {
        Directory.CreateDirectory(Path.Combine(Format1.CopyTo(_folder), "sensitivity"));
        _folder.Write(
            "fit/sensitivity/sensitivity.json",
            """{ "format": "jthr-sensitivity", "format_version": 99 }"""
        );
        Assert.Contains("kept as sensitivity.kept-1", Assert.Single(StaleSensitivity.Remove(_folder["fit"])));
        Assert.True(File.Exists(_folder["fit/sensitivity.kept-1/sensitivity.json"]));
    }

    [Theory]
    [InlineData("--analyses robst", "not an analysis")]
    [InlineData("--analyses serial --lag 2", "--lag has no use")]
    [InlineData("--out fit --force", "even --force will not replace it")]
    [InlineData("--out fit/run.json/below", "cannot be written")]
    public async Task Bad_usage_is_refused_and_nothing_is_written(string flags, string message)
    {
        var files = FitFiles.In(Format1.CopyTo(_folder)).ToList();
        await Jthr.RefuseAsync(_folder, ["sensitivity", "fit", .. flags.Split(' ')], message);
        Assert.Equal(files, FitFiles.In(_folder["fit"]));
    }

    [Fact]
    public async Task The_fit_alone_gives_no_verdict()
    {
        var fit = FitFolder.Open(Repo.Reference("format-1/fit"));
        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            FinishAsync(fit, _folder["out"], SensitivityOptions.Of("lag", 100))
        );
        Assert.Contains("no analysis to make. lag: 'x': The marker has no values", refusal.Message);
    }

    private static async Task<SensitivityResult> FinishAsync(
        FitFolder fit,
        string path,
        SensitivityOptions options,
        bool force = false
    )
    {
        using var folder = new SensitivityFolder(
            path,
            fit,
            new(fit.ReadFit(), _short, options),
            "builtin",
            force,
            null
        );
        await folder.RunAsync(null, _ => new BuiltinEngine(), new StopAfter(0, null), Token);
        return folder.Finish([]);
    }

    private Task<BufferedCommandResult> RunAsync(params string[] flags) =>
        Jthr.ExpectAsync(NotConverged, _folder, ["sensitivity", "fit", .. Short, .. flags]);

    /// <param name="analyses">0 for never.</param>
    private sealed class StopAfter(int analyses, CancellationTokenSource stop) : ISamplingObserver
    {
        public void Advanced(int chain, int done, int planned, bool warmingUp)
        {
            if (done == analyses)
                stop.Cancel();
        }

        public void Noted(string message) { }
    }
}
