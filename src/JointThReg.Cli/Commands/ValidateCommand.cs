using JointThReg.Cli.Options;
using JointThReg.Cli.Views;

namespace JointThReg.Cli.Commands;

internal static class ValidateCommand
{
    public static Command Create()
    {
        var command = new ExampleCommand(
            "validate",
            "Read the data as fit would, without sampling.",
            "jthr validate examples/pbc/data.csv",
            "jthr validate visits.csv --subjects people.csv --marker amh:transform=log,lod=1.85 --covariate bmi"
        );
        var options = new ModelOptions();
        options.AddTo(command);
        var format = new FormatOption();
        command.Add(format);
        command.SetAction(parsed =>
        {
            var loaded = options.Load(parsed, takesCopies: true);
            if (format.IsJson(parsed))
            {
                Console.Out.Write(Json.Text(ResultJson.Of(loaded)));
                return ExitCode.Done;
            }
            foreach (var note in loaded.Notes)
                Messages.Note(note);
            CohortView.Write(Console.Out, loaded.Cohort);
            Console.Out.WriteLine();
            CohortView.WriteModel(Console.Out, loaded.Cohort);
            foreach (var warning in loaded.Warnings)
                Messages.Warning(warning);
            return ExitCode.Done;
        });
        return command;
    }
}
