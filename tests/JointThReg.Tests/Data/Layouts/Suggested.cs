using System.CommandLine.Parsing;
using JointThReg.Data;

namespace JointThReg.Tests.Data.Layouts;

internal static class Suggested
{
    /// <summary>Fails the test unless the arguments are refused in these words, and runs the command that the refusal ends with.</summary>
    public static LoadedCohort Run(string arguments, string words, string folder = null)
    {
        var refusal = Case.Refusal(arguments, folder);
        Assert.Contains(words, refusal);
        Assert.Contains("run: jthr ", refusal);
        return Case.Read(
            CommandLineParser.SplitCommandLine(refusal.Split("run: jthr ")[^1].Replace('\'', '"')),
            folder
        );
    }
}
