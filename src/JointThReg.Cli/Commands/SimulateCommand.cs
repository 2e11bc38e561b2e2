using JointThReg.Cli.Options;
using JointThReg.Cli.Views;
using JointThReg.Simulation;
using JointThReg.Specification;

namespace JointThReg.Cli.Commands;

internal static class SimulateCommand
{
    public static Command Create()
    {
        var design = new DesignFlags();
        var seed = new Option<long>("--seed")
        {
            Description = "The same design, size and seed give the same cohort.",
            HelpName = "S",
            DefaultValueFactory = _ => 1,
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder for data.csv, data.toml, truth.csv and truth_subjects.csv.",
            HelpName = "DIR",
            Required = true,
        };
        var force = new Option<bool>("--force") { Description = "Replace those files if they exist." };

        var command = new ExampleCommand(
            "simulate",
            "Write a synthetic cohort, its model file and the true values.",
            "jthr simulate --design paper-q2 --out cohort",
            "jthr simulate --design examples/designs/three-markers.toml --size 500 --seed 7 --out cohort"
        );
        design.AddTo(command);
        command.AddAll(seed, output, force);
        command.SetAction(
            (parsed, cancellation) =>
            {
                var (chosen, subjects) = design.Read(parsed);
                var path = parsed.GetRequiredValue(output);
                var folder = new SimulationFolder(path, parsed.GetValue(force), chosen.TrueSpec is not null);
                var simulated = Simulator.Run(chosen, subjects, parsed.GetValue(seed));
                folder.Write(chosen, parsed.GetValue(seed), simulated, cancellation);

                Line(
                    $"Wrote a synthetic cohort to {path} (design {chosen.Name}, seed {parsed.GetValue(seed)})."
                );
                CohortView.Write(Console.Out, simulated.Cohort);
                Line($"The true values are in {SimulationFolder.Truth} and {SimulationFolder.SubjectTruth}.");
                var fit = $"jthr fit {ColumnArgument.ForShell(Path.Combine(path, SimulationFolder.Data))}";
                if (chosen.TrueSpec is null)
                    Line($"To fit it: {fit}");
                else
                {
                    var model = ColumnArgument.ForShell(Path.Combine(path, SimulationFolder.TrueModel));
                    Line($"To fit the plain model, whose assumptions this design breaks: {fit}");
                    Line(
                        $"To fit the model whose variables {SimulationFolder.Truth} has: {fit} --model {model}"
                    );
                }
                return Task.FromResult(ExitCode.Done);
            }
        );
        return command;
    }

    private static void Line(string text) => Console.Out.WriteLine(SafeText.ForTerminal(text));
}
