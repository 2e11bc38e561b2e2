using System.CommandLine;

namespace JointThReg.Cli.Commands;

internal static class CurvesCommand
{
    public static Command Create() =>
        new ExampleCommand(
            "curves",
            "Survival curves and median times for other profiles.",
            "jthr curves data-fit"
        );
}
