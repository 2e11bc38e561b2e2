using JointThReg.Cli.Options;
using JointThReg.Report.Manuscript;
using JointThReg.Storage;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

internal sealed class ManuscriptCommand
{
    private readonly Argument<string> _fit = new("FIT")
    {
        Description = "A fit folder, which is left as it is.",
    };
    private readonly Option<string> _out = new("--out")
    {
        HelpName = "DIR",
        Description = "The folder for the Word file, the tables and the figures.",
        Required = true,
    };
    private readonly Option<string> _by = Flag.Text(
        "--by",
        "COVARIATE",
        "Divide the cohort table by this category of the model. Default: by the outcome."
    );
    private readonly TimesOption _at = new(
        "Times by which to give the effects, on the data's clock or with a unit as in 5y. Default: the report's."
    );
    private readonly NumberOption<double> _width = new(
        "--width",
        $"The figures' width in millimetres. Default: {WordFile.TextMillimetres}.",
        "millimetres from 60 to 300, such as 85 for one column",
        width => width is >= 60 and <= 300
    );
    private readonly Option<string> _sensitivity = Flag.Text(
        "--sensitivity",
        "DIR",
        $"The sensitivity analysis to report. Default: FIT/{FitFiles.Sensitivity}, if there is one."
    );
    private readonly Option<bool> _force = Flag.Switch(
        "--force",
        "Replace those files if they exist, edited or not."
    );

    public static Command Create()
    {
        var self = new ManuscriptCommand();
        var command = new ExampleCommand(
            "manuscript",
            "Write a fit's tables, figures and methods for a journal.",
            "jthr manuscript data-fit --out paper",
            "jthr manuscript data-fit --by treatment --at 5y --width 85 --out paper-narrow"
        )
        {
            self._fit,
        };
        command.AddAll(self._out, self._by, self._at, self._width, self._sensitivity, self._force);
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => self.Run(parsed, cancellation), cancellation)
        );
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = FitFolder.Open(parsed.GetRequiredValue(_fit));
        var (target, force) = (parsed.GetRequiredValue(_out), parsed.GetValue(_force));
        // Refuses before the work; the figures' names are known only after it.
        _ = new FileSet(target, force, ManuscriptFiles.Word);
        var made = ManuscriptFiles.Of(
            folder,
            new()
            {
                By = parsed.GetValue(_by),
                EffectTimes = _at.ReadAfterOrigin(parsed, folder.ReadModel()),
                Width = parsed.GetValue(_width) ?? WordFile.TextMillimetres,
                Sensitivity = parsed.GetValue(_sensitivity),
            },
            cancellation
        );
        new FileSet(target, force, [.. made.Files.Select(file => file.Name)]).Write(
            staging =>
            {
                foreach (var (name, bytes) in made.Files)
                    File.WriteAllBytes(Path.Combine(staging, name), bytes);
            },
            cancellation
        );
        foreach (var warning in made.Warnings)
            Messages.Warning(warning);
        foreach (var (name, _) in made.Files)
            Console.Out.WriteLine(SafeText.ForTerminal(Path.Combine(target, name)));
        return made.Converged ? ExitCode.Done : ExitCode.NotConverged;
    }
}
