using System.Text.RegularExpressions;
using JointThReg.Cli;
using JointThReg.Cli.Options;

namespace JointThReg.Tests.Options;

public class HelpTests
{
    [Theory]
    [InlineData("fit", "Usage Arguments Model Data Layout Markers Event Output Sampling Clusters Examples")]
    [InlineData("study", "Usage Options Model Output Sampling Clusters Examples")]
    [InlineData("compare", "Usage Arguments Options Examples")]
    public async Task Help_lists_each_option_once_and_by_purpose_if_there_are_many(
        string name,
        string headings
    )
    {
        using var folder = new TempFolder();
        var help = (await Jthr.SucceedAsync(folder, name, "--help")).StandardOutput.ReplaceLineEndings("\n");
        Assert.Equal(headings.Split(' '), Matches(@"^(\w+):$"));
        Assert.Equal(
            Program
                .Commands()
                .Subcommands.Single(command => command.Name == name)
                .Options.Select(option => option.Name)
                .Concat(["--help", "--quiet"])
                .Order(),
            Matches(@"^  (?:-\S+, )*(--[\w-]+)(?: |$)").Order()
        );

        IEnumerable<string> Matches(string pattern) =>
            Regex.Matches(help, pattern, RegexOptions.Multiline).Select(match => match.Groups[1].Value);
    }

    [Fact]
    public void The_groups_name_only_flags_that_exist_and_each_once()
    {
        var flags = Program.Commands().Subcommands.SelectMany(command => command.Options);
        var named = OptionGroup.All.SelectMany(group => group.Named.Split(' ')).ToList();
        Assert.Equal(["--quiet", "--help"], named.Except(flags.Select(flag => flag.Name)));
        Assert.Distinct(named);
    }
}
