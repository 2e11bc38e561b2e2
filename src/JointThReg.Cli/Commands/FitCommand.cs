using System.CommandLine;

namespace JointThReg.Cli.Commands;

internal static class FitCommand
{
    public static Command Create() =>
        new ExampleCommand(
            "fit",
            "Fit the joint model and write the fit folder.",
            "jthr fit examples/pbc/data.csv"
        );
}
