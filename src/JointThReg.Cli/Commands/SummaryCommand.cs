using System.CommandLine;

namespace JointThReg.Cli.Commands;

internal static class SummaryCommand
{
    public static Command Create() =>
        new ExampleCommand("summary", "Summarise a fit or Stan CSV files.", "jthr summary data-fit");
}
