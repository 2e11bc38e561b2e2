using JointThReg.Cli.Options;
using JointThReg.Cli.Views;
using JointThReg.Simulation;
using JointThReg.Specification;
using JointThReg.Storage.Study;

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
            "jthr simulate --design examples/designs/three-markers.toml --size 500 --seed 7 --out cohort",
            "jthr simulate --design pilot-fit --effect arm:risk_difference=-0.1 --at 5 --out cohort"
        );
        design.AddTo(command);
        command.AddAll(seed, output, force);
        command.SetAction(
            (parsed, cancellation) =>
            {
                var (chosen, sizes) = design.Read(parsed);
                var root = parsed.GetRequiredValue(output);
                var paths =
                    sizes.Length == 1
                        ? [root]
                        : Array.ConvertAll(sizes, size => PowerFile.FolderOf(root, size));
                var folders = Array.ConvertAll(paths, path => new SimulationFolder(
                    path,
                    parsed.GetValue(force),
                    chosen.TrueSpec is not null,
                    design.IsDerived(parsed)
                ));
                Array.ForEach(folders, folder => folder.Spare(design.Source(parsed)));
                foreach (var (size, path, folder) in sizes.Zip(paths, folders))
                {
                    var simulated = Simulator.Run(chosen, size, parsed.GetValue(seed));
                    folder.Write(chosen, parsed.GetValue(seed), simulated, cancellation);
                    Line(
                        $"Wrote a synthetic cohort to {path} (design {chosen.Name}, seed {parsed.GetValue(seed)})."
                    );
                    CohortView.Write(Console.Out, simulated.Cohort);
                    Explain(chosen, path, design.IsDerived(parsed));
                }
                return Task.FromResult(ExitCode.Done);
            }
        );
        return command;
    }

    private static void Explain(Design design, string path, bool withDesign)
    {
        Line($"The true values are in {SimulationFolder.Truth} and {SimulationFolder.SubjectTruth}.");
        if (design.Effect is { } effect)
            Line($"The true {effect.Label} is {effect.Value:G3}.");
        if (withDesign)
            Line(
                $"The design is in {SimulationFolder.DesignText}, which you can change and give to --design."
            );
        var fit = $"jthr fit {ColumnArgument.ForShell(Path.Combine(path, SimulationFolder.Data))}";
        if (design.TrueSpec is null)
            Line($"To fit it: {fit}");
        else
        {
            var model = ColumnArgument.ForShell(Path.Combine(path, SimulationFolder.TrueModel));
            Line($"To fit the plain model, whose assumptions this design breaks: {fit}");
            Line($"To fit the model whose variables {SimulationFolder.Truth} has: {fit} --model {model}");
        }
    }

    private static void Line(string text) => Console.Out.WriteLine(SafeText.ForTerminal(text));
}
