using JointThReg.Cli.Options;
using JointThReg.Cli.Views;
using JointThReg.Report.Sections;
using JointThReg.Storage;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

internal sealed class CheckCommand
{
    private readonly Argument<string> _fit = new("FIT")
    {
        Description = "A fit folder, whose checks and report are replaced.",
    };
    private readonly TimesOption _at = new(
        "Times on the data's clock by which to count events. Default: the quartiles of the event times."
    );

    public static Command Create()
    {
        var self = new CheckCommand();
        var command = new ExampleCommand(
            "check",
            "Posterior predictive checks of the markers and the event times.",
            "jthr check data-fit",
            "jthr check data-fit --at 50,52,54"
        )
        {
            self._fit,
            self._at,
        };
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => self.Run(parsed, cancellation), cancellation)
        );
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(_fit);
        var (checks, input, notes) = ReportUpdate.Run(
            path,
            (earlier, spec) => earlier with { CheckTimes = _at.Read(parsed, spec) },
            cancellation
        );

        var table = new TerminalTable(1, 2, 3);
        // The terminal gets the minus sign and the infinity of every other command.
        foreach (
            var row in checks
                .Results.Select(check => CheckText.Row(check, input.Spec))
                .Prepend([.. CheckText.Header])
        )
            table.Add([
                row[0],
                .. row.Skip(1).Select(cell => cell.Replace('−', '-').Replace('–', '-').Replace("∞", "Inf")),
            ]);
        Console.Out.WriteWrapped(
            $"Posterior predictive checks; p is the chance of a larger replicated statistic. {CheckText.Basis(checks)}",
            ""
        );
        table.Write(Console.Out, Console.IsOutputRedirected ? int.MaxValue : Console.WindowWidth);
        Console.Out.WriteWarnings([
            .. input.WarningTexts,
            .. CheckText.Warnings(checks, input.Spec),
            .. notes,
        ]);
        Messages.Note($"Wrote {FitFiles.Checks} and the report in {path}");
    }
}
