using JointThReg.Cli.Options;
using JointThReg.Report.Pages;
using JointThReg.Specification;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

internal sealed class ReportCommand
{
    private readonly Argument<string> _fit = new("FIT")
    {
        Description = "A fit folder, whose findings, report and figures are replaced.",
    };
    private readonly NumberOption<int> _trajectories = new(
        "--trajectories",
        $"Subjects whose own measurements are shown; 0 shows none. Default: as last time, at first {ReportOptions.DefaultTrajectories}.",
        $"a whole number from 0 to {ReportOptions.MaxTrajectories}",
        count => count is >= 0 and <= ReportOptions.MaxTrajectories
    );
    private readonly TimesOption _at = new(
        "Times by which to give the effects, on the data's clock or with a unit as in 5y. Default: as last time, at first the time of effects.csv."
    );
    private readonly Option<bool> _assumptionChecks = Flag.Switch(
        "--assumption-checks",
        "Check the assumptions behind the findings, though the fit had --no-assumption-checks."
    );

    public static Command Create()
    {
        var self = new ReportCommand();
        var command = new ExampleCommand(
            "report",
            "Write a fit's report.html and its figures again.",
            "jthr report data-fit --at 50,52",
            "jthr report data-fit --trajectories 0"
        )
        {
            self._fit,
            self._at,
            self._trajectories,
            self._assumptionChecks,
        };
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => self.Run(parsed, cancellation), cancellation)
        );
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(_fit);
        var update = ReportUpdate.Run(
            path,
            (earlier, spec) =>
                earlier with
                {
                    EffectTimes = _at.ReadAfterOrigin(parsed, spec) ?? earlier.EffectTimes,
                    Trajectories = parsed.GetValue(_trajectories) ?? earlier.Trajectories,
                    NoAssumptionChecks = earlier.NoAssumptionChecks && !parsed.GetValue(_assumptionChecks),
                },
            cancellation
        );
        foreach (var note in update.Notes)
            Messages.Warning(note);
        Console.Out.WriteLine($"The report is {SafeText.ForTerminal(Path.Combine(path, Page.FileName))}");
    }
}
