using System.Text.RegularExpressions;

namespace JointThReg.Tests.Data.Layouts;

public class LayoutsPageTests
{
    [Fact]
    public void Each_command_of_the_manual_reads_its_rows_as_the_same_cohort()
    {
        using var folder = new TempFolder();
        var page = File.ReadAllText(Repo.File("docs", "input.md")).ReplaceLineEndings("\n");
        var section = page.Split("\n## Layouts\n")[1].Split("\n## ")[0];
        foreach (Match file in Regex.Matches(section, @"`(\w+\.csv)`[^`\n]*:\n\n((    .*\n)+)"))
            folder.Write(file.Groups[1].Value, file.Groups[2].Value.Replace("    ", ""));
        var commands = Regex.Matches(section, "^    jthr validate (.*)$", RegexOptions.Multiline);

        Assert.Equal(Regex.Count(section, "\n### "), commands.Count);
        foreach (Match command in commands)
            Assert.Equal(
                ["1|6|True||0:25/5.1 2:31/<2", "2|9|False||0:28/- 3:22/6.3"],
                Sample
                    .Dump(Case.Read(command.Groups[1].Value, folder.Root))
                    .Select(line => Regex.Replace(line, @"\|(50|44)\|", "||"))
            );
    }
}
