using System.Text.Json.Nodes;
using CliWrap.Buffered;

namespace JointThReg.Tests.Commands;

[Trait("Needs", "Stan")]
public sealed class CmdStanFitTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public async Task Stan_and_the_builtin_engine_give_the_same_posterior()
    {
        await SimulateAsync("my cohort", size: 100);
        string[] common = ["fit", "my cohort/data.csv", "--chains", "2", "--draws", "500"];

        await RunAsync([.. common, "--engine", "cmdstan", "--out", "1, with Stan"]);
        await RunAsync([.. common, "--engine", "builtin", "--out", "builtin"]);

        var engine = JsonNode.Parse(File.ReadAllText(_temp["1, with Stan/run.json"]))["engine"];
        Assert.Equal(
            ("cmdstan", $"{RealStan.Install.Version}"),
            ((string)engine["name"], (string)engine["version"])
        );
        var (stan, builtin) = (
            Table.Read(_temp["1, with Stan/summary.csv"]),
            Table.Read(_temp["builtin/summary.csv"])
        );
        Assert.Equal(builtin.Select(row => row["variable"]), stan.Select(row => row["variable"]));
        foreach (var (ours, other) in stan.Zip(builtin))
        {
            var error = double.Hypot(ours.Number("mcse_mean"), other.Number("mcse_mean"));
            Assert.InRange((ours.Number("mean") - other.Number("mean")) / error, -4, 4);
            Assert.InRange(ours.Number("sd") / other.Number("sd"), 0.7, 1.4);
            Assert.InRange(ours.Number("rhat"), 0.9, 1.05);
        }
    }

    [Fact]
    public async Task Another_cohort_compiles_nothing_and_the_threads_change_no_draw()
    {
        await SimulateAsync("first", size: 30);
        await SimulateAsync("second", size: 40);
        string[] brief =
        [
            "--engine",
            "cmdstan",
            "--chains",
            "2",
            "--warmup",
            "40",
            "--draws",
            "20",
            "--max-depth",
            "5",
        ];
        await RunAsync(["fit", "first/data.csv", .. brief]);

        await RunAsync(
            ["fit", "second/data.csv", .. brief, "--threads", "1", "--out", "one"],
            make: "no-make"
        );
        await RunAsync(
            ["fit", "second/data.csv", .. brief, "--threads", "2", "--out", "two"],
            make: "no-make"
        );

        Assert.Equal(File.ReadAllText(_temp["one/summary.csv"]), File.ReadAllText(_temp["two/summary.csv"]));
    }

    [Fact]
    public async Task Doctor_compiles_and_samples()
    {
        Assert.Matches(
            "Trial run +a small program compiled and made 100 draws\n--engine auto +cmdstan",
            await RunAsync(["doctor"])
        );
    }

    private Task<BufferedCommandResult> SimulateAsync(string folder, int size) =>
        Jthr.SucceedAsync(_temp, "simulate", "--design", "paper-q1", "--size", $"{size}", "--out", folder);

    private async Task<string> RunAsync(string[] arguments, string make = null)
    {
        var result = await Jthr.Command(_temp, arguments)
            .WithEnvironmentVariables(environment =>
                environment
                    .Set("CMDSTAN", RealStan.Install.Folder)
                    .Set("JTHR_CACHE", RealStan.Cache.Folder)
                    .Set("MAKE", make)
            )
            .ExecuteBufferedAsync(TestContext.Current.CancellationToken);
        // Short chains may exit with 3, "written but not converged".
        Assert.True(result.ExitCode is 0 or 3, result.StandardError + result.StandardOutput);
        return result.StandardOutput;
    }
}
