using System.CommandLine;
using JointThReg.Cli;
using JointThReg.Cli.Options;

namespace JointThReg.Tests.Options;

/// <summary>Writes docs/options.md from the commands: what several of them share, once, and then each one's own.</summary>
internal static class OptionsPage
{
    public const string Regenerate = "JTHR_WRITE_DOCS=1 dotnet test --filter OptionsPageTests";

    private sealed record Entry(string Group, (string Label, string Text) Row, string[] Commands)
    {
        // What a command writes is its own, even where two say it in the same words.
        public bool IsShared => Commands.Length > 1 && Group is not (OptionGroup.Own or "Output");

        public string Users => string.Join(", ", Commands.Select(name => $"`{name}`"));
    }

    public static string Text()
    {
        var commands = Program.Commands().Subcommands;
        Entry[] entries =
        [
            .. from purpose in OptionGroup.Sort([.. commands.SelectMany(command => command.Options)])
            from same in purpose.GroupBy(CommandHelp.Row, option => option.Parents.Single().Name)
            select new Entry(purpose.Key, same.Key, [.. same]),
        ];
        string[] parts =
        [
            "# Options",
            "The options that several commands share come first, by purpose, and then each command's own. "
                + "Every command also\ntakes `--help` and `--quiet` (`-q`), which leaves out progress and notes.",
            $"This page is generated from the commands. After a change to an option, write it again with:\n\n    {Regenerate}",
            .. entries.Where(entry => entry.IsShared).GroupBy(entry => entry.Group).Select(Shared),
            .. commands.Select(command => Own(command, entries)),
        ];
        return string.Join("\n\n", parts) + "\n";
    }

    private static string Shared(IGrouping<string, Entry> group)
    {
        var usual = group.CountBy(entry => entry.Users).MaxBy(users => users.Value).Key;
        var rows = group.Select(entry =>
            entry.Users == usual ? entry.Row : (entry.Row.Label, $"{entry.Row.Text} In {entry.Users}.")
        );
        var unless = group.All(entry => entry.Users == usual) ? "" : ", unless a row says otherwise";
        return $"## {group.Key}\n\nIn {usual}{unless}.\n\n{Table(rows)}";
    }

    private static string Own(Command command, Entry[] entries)
    {
        var own = entries.Where(entry => entry.Commands.Contains(command.Name)).ToLookup(e => e.IsShared);
        var groups = own[true]
            .Select(entry => $"[{entry.Group}](#{entry.Group.ToLowerInvariant()})")
            .Distinct();
        var rows = command
            .Arguments.Select(argument => (argument.Name, argument.Description))
            .Concat(own[false].Select(entry => entry.Row))
            .ToList();
        return $"## jthr {CommandHelp.Usage(command)}\n\n{command.Description}"
            + (own.Contains(true) ? $"\nShared options: {string.Join(", ", groups)}." : "")
            + (rows.Count > 0 ? "\n\n" + Table(rows) : "");
    }

    private static string Table(IEnumerable<(string Label, string Text)> rows) =>
        "| Option | Meaning |\n|---|---|"
        + string.Concat(rows.Select(row => $"\n| `{Cell(row.Label)}` | {Cell(row.Text)} |"));

    private static string Cell(string text) => text.Replace("|", @"\|").Replace("~", @"\~");
}
