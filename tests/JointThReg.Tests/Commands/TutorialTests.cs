using System.Text.RegularExpressions;

namespace JointThReg.Tests.Commands;

public class TutorialTests
{
    [Fact]
    public async Task EveryCommandOfTheTutorialRuns()
    {
        using var folder = new TempFolder();
        var page = File.ReadAllText(Repo.File("docs", "tutorial.md"))
            .ReplaceLineEndings("\n")
            .Replace("\\\n", "");
        Directory.CreateDirectory(folder["examples/pbc"]);
        foreach (var file in Directory.GetFiles(Repo.File("examples", "pbc")))
            File.Copy(file, folder["examples/pbc/" + Path.GetFileName(file)]);
        var commands = Regex
            .Matches(page, "^    jthr (.*)$", RegexOptions.Multiline)
            .Select(match => match.Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .ToList();

        foreach (var command in commands)
            await Jthr.SucceedAsync(folder, command);

        Assert.Superset(
            new HashSet<string> { "fit", "compare", "predict", "evaluate" },
            commands.Select(command => command[0]).ToHashSet()
        );
        var chances = Table
            .Read(folder["predictions.csv"])
            .ToLookup(row => row["id"], row => row.Number("survival"));
        Assert.InRange(chances["stable"].First(), 0.9, 1);
        Assert.InRange(chances["rising"].Last(), 0, 0.4);
    }
}
