using System.Text.RegularExpressions;
using System.Xml.Linq;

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
        Assert.Contains("Fitted trajectory", File.ReadAllText(folder["plots/subject-1.svg"]));
        Assert.InRange(commands.FindIndex(command => command[0] == "manuscript") + 1, 2, 5);
        CheckManuscript(folder);
    }

    /// <summary>The counts are those of Reference/cohort_table.R.</summary>
    private static void CheckManuscript(TempFolder folder)
    {
        var lines = Word.Read(File.ReadAllBytes(folder["paper/manuscript.docx"]));
        Assert.Matches("^Doubtful: .*bilirubin slope", lines[1]);
        Assert.Contains(lines, line =>
            line.StartsWith("bilirubin slope, +1 SD (doubtful)|", StringComparison.Ordinal)
        );
        Assert.Contains(lines, line => line.StartsWith("We analysed 312 subjects", StringComparison.Ordinal));
        Assert.Contains("|All (n = 312)|Death (n = 140)|Censored (n = 172)", lines);
        Assert.Equal(
            [5 * 365.25, 10 * 365.25],
            Table.Read(folder["paper/effects.csv"]).Select(row => row.Number("time")).Distinct()
        );
        foreach (var format in (string[])["svg", "pdf", "png"])
            Assert.True(File.Exists(folder[$"paper/effects.{format}"]));
        Assert.Equal(
            ["Number at risk", "312", "278", "225", "166", "104", "51", "25", "6"],
            XDocument
                .Load(folder["paper/population.svg"])
                .Descendants()
                .Select(element => element.Value)
                .TakeLast(9)
        );
    }
}
