using System.Text.Json.Nodes;
using JointThReg.Cli.Options;
using JointThReg.Cli.Views;
using JointThReg.Storage;
using JointThReg.Storage.Tables;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

internal static class SummaryCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("FIT|CSV")
        {
            Description = "A fit folder, or Stan CSV files with one chain each.",
            Arity = ArgumentArity.OneOrMore,
        };
        var format = new TableFormatOption("table");
        var command = new ExampleCommand(
            "summary",
            "Summarise a fit or Stan CSV files.",
            "jthr summary data-fit",
            "jthr summary chain-1.csv chain-2.csv --format json"
        )
        {
            paths,
            format,
        };
        // Nothing is written, so Ctrl-C need not wait for a large file to be read.
        command.SetAction(
            (parsed, cancellation) =>
                Task.Run(() => Show(parsed.GetRequiredValue(paths), parsed.GetValue(format)), cancellation)
                    .WaitAsync(cancellation)
        );
        return command;
    }

    /// <summary>Opens a fit, and says so if a later run into its folder is unfinished.</summary>
    public static FitFolder Open(string path)
    {
        var fit = FitFolder.Open(path);
        if (fit.Notice is not null)
            Messages.Warning(fit.Notice);
        return fit;
    }

    private static void Show(string[] paths, string? format)
    {
        if (paths is not [var only] || ImputationsFile.Read(only) is null)
        {
            Write(Read(paths), format);
            return;
        }
        var pooled = new PooledResults(only);
        var fit = pooled.Fit;
        Write(
            new(fit.Posterior.Chains, fit.Summaries, fit.Labels, fit.Convergence, pooled.Warnings),
            format,
            () => PooledView.WriteConvergence(Console.Out, pooled)
        );
    }

    private static DrawsSummary Read(string[] paths)
    {
        if (paths is [var only] && !File.Exists(only))
            return Open(only).ReadSummary();
        if (paths.FirstOrDefault(Directory.Exists) is { } folder)
            throw UserFile.Refuse(
                folder,
                "This is a folder, among other paths.",
                "Give one fit folder alone, or only CSV files."
            );
        return DrawsSummary.OfFiles(paths);
    }

    /// <param name="convergence">Writes the verdict, in place of that on one run.</param>
    public static void Write(DrawsSummary summary, string? format, Action? convergence = null)
    {
        switch (format)
        {
            case "csv":
                SummaryTable.Of(summary.Variables, summary.Labels).WriteCsv(Console.Out);
                foreach (var warning in summary.Warnings)
                    Messages.Warning(warning);
                break;
            case "json":
                Console.Out.Write(Json.Text(ResultJson.Of(summary)));
                break;
            default:
                SummaryView.Write(Console.Out, summary.Variables, summary.Labels);
                Console.Out.WriteLine();
                (
                    convergence
                    ?? (() => ConvergenceView.Write(Console.Out, summary.Convergence, summary.Chains))
                )();
                Console.Out.WriteWarnings(summary.Warnings);
                break;
        }
    }
}
