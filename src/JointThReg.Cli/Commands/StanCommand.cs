using JointThReg.Cli.Options;
using JointThReg.Likelihood;
using JointThReg.Stan;

namespace JointThReg.Cli.Commands;

internal static class StanCommand
{
    public static Command Create()
    {
        var output = new Option<string>("--out")
        {
            Description = $"The folder for {StanFolder.Program} and {StanFolder.Data}.",
            HelpName = "DIR",
            Required = true,
        };
        var form = new Option<string>("--form")
        {
            Description =
                "collapsed is what fit runs; literal is the model as the paper states it, and mixes slowly.",
            DefaultValueFactory = _ => "collapsed",
        }.AcceptOnlyFromAmong("collapsed", "literal");
        var force = new Option<bool>("--force") { Description = "Replace those two files if they exist." };

        var command = new ExampleCommand(
            "stan",
            "Write the Stan program and its data, for cmdstanr or cmdstanpy.",
            "jthr stan examples/pbc/data.csv --out pbc-stan",
            "jthr stan examples/pbc/data.csv --form literal --priors paper --out pbc-literal"
        )
        {
            output,
            form,
            force,
        };
        var options = new ModelOptions();
        options.AddTo(command);
        command.SetAction(
            (parsed, cancellation) =>
            {
                var (path, chosen) = (parsed.GetRequiredValue(output), parsed.GetRequiredValue(form));
                var folder = new StanFolder(path, parsed.GetValue(force));
                var loaded = options.Load(parsed);
                loaded.Cohort.RequireEvent("The Stan program");
                foreach (var note in loaded.Notes)
                    Messages.Note(note);
                foreach (var warning in loaded.Warnings)
                    Messages.Warning(warning);
                var model = new JointModel(loaded.Cohort);
                folder.Write(model, Enum.Parse<StanForm>(chosen, ignoreCase: true), cancellation);

                // Neither file has the user's names, so this is the key to the program's results.
                Line(
                    $"Wrote the {chosen} form to {path} as {StanFolder.Program} and {StanFolder.Data}. Its results are:"
                );
                var width = model.Shape.Variables.Max(variable => variable.Name.Length);
                foreach (var variable in model.Shape.Variables)
                    Line($"  {variable.Name.PadRight(width)}  {variable.Label}");
                return Task.FromResult(ExitCode.Done);
            }
        );
        return command;
    }

    private static void Line(string text) => Console.Out.WriteLine(SafeText.ForTerminal(text));
}
