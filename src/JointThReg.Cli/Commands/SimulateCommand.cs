using System.CommandLine;

namespace JointThReg.Cli.Commands;

internal static class SimulateCommand
{
    public static Command Create() =>
        new ExampleCommand(
            "simulate",
            "Write a synthetic cohort.",
            "jthr simulate --design paper-q2 --out cohort"
        );
}
