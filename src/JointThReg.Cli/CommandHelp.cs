using System.CommandLine.Completions;
using System.CommandLine.Invocation;
using JointThReg.Cli.Options;
using JointThReg.Cli.Views;

namespace JointThReg.Cli;

/// <summary>--help, with the options in groups and with examples, neither of which the standard help can show.</summary>
internal sealed class CommandHelp : SynchronousCommandLineAction
{
    private const int LabelWidth = 28;

    public override bool ClearsParseErrors => true;

    public static (string Label, string Text) Row(Option option)
    {
        var names = string.Join(", ", option.Aliases.Append(option.Name).Where(name => name[0] == '-'));
        if (option.Arity.MinimumNumberOfValues == 0)
            return (names, option.Description!);
        var choices = option.GetCompletions(CompletionContext.Empty).Select(choice => choice.Label);
        var usual =
            option.Required ? " Required."
            : option.HasDefaultValue ? $" Default: {option.GetDefaultValue()}."
            : "";
        return ($"{names} {option.HelpName ?? string.Join('|', choices)}", option.Description + usual);
    }

    public static string Usage(Command command) =>
        string.Join(' ', command.Arguments.Select(argument => argument.Name).Prepend(command.Name));

    public override int Invoke(ParseResult parseResult)
    {
        var (command, root) = (parseResult.CommandResult.Command, parseResult.RootCommandResult.Command);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteWrapped(command.Description!, "");
        Heading("Usage");
        output.WriteLine($"  jthr {(command == root ? "COMMAND" : Usage(command))} [options]");
        Section("Arguments", [.. command.Arguments.Select(item => (item.Name, item.Description!))]);
        Section("Commands", [.. command.Subcommands.Select(item => (Usage(item), item.Description!))]);
        foreach (
            var group in OptionGroup.Sort([.. command.Options.Union(root.Options.Where(o => o.Recursive))])
        )
            Section(group.Key, [.. group.Select(Row)]);
        Heading("Examples");
        var examples = command is ExampleCommand own
            ? own.Examples
            : command.Subcommands.OfType<ExampleCommand>().Select(child => child.Examples[0]);
        foreach (var example in examples)
            output.WriteLine("  " + example);
        return ExitCode.Done;

        void Heading(string title) => output.WriteLine($"{output.NewLine}{title}:");

        void Section(string title, (string Label, string Text)[] rows)
        {
            if (rows.Length > 0)
                Heading(title);
            foreach (var (label, text) in rows)
            {
                var fits = label.Length + 4 <= LabelWidth;
                if (!fits)
                    output.WriteLine("  " + label);
                output.WriteWrapped(text, (fits ? "  " + label : "").PadRight(LabelWidth));
            }
        }
    }
}
