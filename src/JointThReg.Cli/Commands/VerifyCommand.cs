using JointThReg.Cli.Options;
using JointThReg.Cli.Views;
using JointThReg.Workflows.Verify;

namespace JointThReg.Cli.Commands;

internal static class VerifyCommand
{
    public static Command Create()
    {
        var fit = new Argument<string>("FIT") { Description = "A fit folder." };
        var expected = new Argument<string>("EXPECTED")
        {
            Description =
                "A table with the columns quantity, expected and precision; or an earlier fit, or its summary.csv.",
        };
        var sds = new NumberOption<double>(
            "--sds",
            $"Posterior SDs by which a table's value may differ, besides its precision. Default: {Verification.DefaultSds}.",
            "a number from 0 to 100",
            value => value is >= 0 and <= 100
        );
        var format = new FormatOption();
        var command = new ExampleCommand(
            "verify",
            "Compare a fit with a published table or an earlier fit; exit with 4 if they differ.",
            "jthr verify swan-fit examples/swan/paper.csv",
            "jthr verify data-fit last-year-fit"
        )
        {
            fit,
            expected,
            sds,
            format,
        };
        command.SetAction(parsed =>
        {
            var result = Verification.Of(
                parsed.GetRequiredValue(fit),
                parsed.GetRequiredValue(expected),
                parsed.GetValue(sds)
            );
            if (format.IsJson(parsed))
                Console.Out.Write(Json.Text(ResultJson.Of(result)));
            else
                VerificationView.Write(Console.Out, result);
            return result.Differences > 0 ? ExitCode.Differs
                : result.Failed ? ExitCode.NotConverged
                : ExitCode.Done;
        });
        return command;
    }
}
