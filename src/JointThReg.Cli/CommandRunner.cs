using System.CommandLine.Help;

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
        using var interruption = new Interruption();
        try
        {
            var configuration = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, interruption.Token);
        }
        catch (Exception) when (interruption.Token.IsCancellationRequested)
        {
            return interruption.Report();
        }
        catch (Exception exception)
        {
            return Report(exception);
        }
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
            case var _ when Disk.Shortage(exception) is var (cause, remedy):
                Messages.Error(
                    $"{cause}. Earlier results and checkpoints are kept: {remedy}, and run the command again."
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
