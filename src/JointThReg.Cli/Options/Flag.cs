namespace JointThReg.Cli.Options;

/// <summary>The plain kinds of flag. <c>value</c> is what help shows after the name.</summary>
internal static class Flag
{
    public static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    /// <summary>A flag that may be repeated.</summary>
    public static Option<string[]> List(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static bool IsGiven(this Option flag, ParseResult parsed) =>
        parsed.GetResult(flag) is { Implicit: false };

    public static void AddAll(this Command command, params IEnumerable<Option> flags)
    {
        foreach (var flag in flags)
            command.Add(flag);
    }
}
