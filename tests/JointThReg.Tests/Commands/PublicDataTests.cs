using System.Text.Json.Nodes;

namespace JointThReg.Tests.Commands;

/// <summary>Runs the commands of docs/validation.md as they stand there.</summary>
public class PublicDataTests
{
    /// <summary>By data file.</summary>
    public static ILookup<string, string[]> Flags { get; } =
        File.ReadAllText(Repo.File("docs", "validation.md"))
            .Replace("\\\n", "")
            .Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words is ["jthr", "fit", ..])
            .ToLookup(words => words[2], words => words[3..]);

    // Subjects and events as the packages document them.
    public static TheoryData<string, int, int> DataSets =>
        new()
        {
            { "pbcseq.csv", 312, 140 },
            { "lkr.csv", 42, 30 },
            { "bmt.csv", 137, 83 },
            { "aids.csv", 467, 188 },
            { "prothro.csv", 488, 292 },
            { "heart_valve.csv", 256, 54 },
            { "paquid.csv", 500, 128 },
            { "UTIdata.csv", 72, 0 },
        };

    [Theory(Explicit = true)]
    [MemberData(nameof(DataSets))]
    public async Task The_documented_commands_meet_the_targets(string name, int subjects, int events)
    {
        Assert.NotEmpty(Flags[name]);
        foreach (var flags in Flags[name])
            await FitAsync(name, flags, subjects, events);
    }

    private static async Task FitAsync(string name, string[] flags, int subjects, int events)
    {
        using var folder = new TempFolder();
        await Jthr.SucceedAsync(
            folder,
            ["fit", Repo.SharedData(name), .. flags, "--threads", "1", "--out", "fit"]
        );

        var run = JsonNode.Parse(File.ReadAllText(folder["fit/run.json"]));
        var result = run["diagnostics"];
        Fits.Show(
            $"{name}: {run["sampling"]["draws"]} draws, R-hat {(double)result["max_rhat"]:F4}, bulk ESS {Math.Floor((double)result["min_ess_bulk"])}, "
                + $"tail ESS {Math.Floor((double)result["min_ess_tail"])}, divergences {result["divergences"]}"
        );
        Assert.Equal((subjects, events), ((int)run["counts"]["subjects"], (int)run["counts"]["events"]));
        Assert.True((bool)result["targets_met"]);
    }
}
