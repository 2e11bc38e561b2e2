using System.CommandLine;

namespace JointThReg.Cli.Commands;

internal static class ValidateCommand
{
    public static Command Create() =>
        new ExampleCommand(
            "validate",
            "Read the data as fit would, without sampling.",
            "jthr validate examples/pbc/data.csv"
        );
}
