using System.CommandLine.Help;
using System.Runtime.InteropServices;

namespace JointThReg.Cli;

/// <summary>Runs a command, and turns every way that it can end into a message and an exit code.</summary>
internal static class CommandRunner
{
    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        root.Options.OfType<HelpOption>().Single().Action = new CommandHelp();
        var quiet = new Option<bool>("--quiet", "-q")
        {
            Description = "Show no progress and no notes; results, warnings and errors stay.",
            Arity = ArgumentArity.Zero,
            Recursive = true,
        };
        root.Add(quiet);
        // A column named "@x" is text, not a response file.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
                Messages.Error(error.Message);
            var command = parsed.CommandResult.Command;
            Messages.Note($"Run 'jthr {(command == root ? "" : command.Name + " ")}--help' for usage.");
            return ExitCode.BadInput;
        }

        Messages.IsQuiet = parsed.GetValue(quiet);
        using var cancellation = new CancellationTokenSource();
        var signalCode = ExitCode.Interrupted;
        using var interrupt = Handle(PosixSignal.SIGINT, ExitCode.Interrupted);
        using var terminate = Handle(PosixSignal.SIGTERM, ExitCode.Terminated);
        try
        {
            var configuration = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, cancellation.Token);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            Messages.Note("Interrupted.");
            return signalCode;
        }
        catch (Exception exception)
        {
            return Report(exception);
        }

        PosixSignalRegistration Handle(PosixSignal signal, int code) =>
            PosixSignalRegistration.Create(signal, context =>
            {
                // The first signal lets the command tidy up; a second one ends the process at once.
                context.Cancel = !cancellation.IsCancellationRequested;
                signalCode = code;
                cancellation.Cancel();
            });
    }

    private static int Report(Exception exception)
    {
        switch (exception)
        {
            case AggregateException { InnerException: { } inner }:
                return Report(inner);
            case InputException input:
                foreach (var problem in input.Problems)
                    Messages.Error(problem.ToString());
                return ExitCode.BadInput;
            case IOException when Disk.IsFull(exception):
                Messages.Error(
                    $"The disk is full ({exception.Message}). Earlier results and checkpoints are kept: make room, and run the command again."
                );
                return ExitCode.Failed;
            case EngineException or IOException or UnauthorizedAccessException:
                Messages.Error(exception.Message);
                return ExitCode.Failed;
            default:
                Messages.Error(
                    $"jthr {Product.Version} has a fault ({exception.GetType().Name}: {exception.Message}). "
                        + "Please report it; JTHR_TRACE=1 shows where it happened."
                );
                if (Environment.GetEnvironmentVariable("JTHR_TRACE") == "1")
                    Console.Error.WriteLine(exception);
                return ExitCode.Failed;
        }
    }
}
