using System.Globalization;

namespace JointThReg.Specification;

/// <summary>One value of a TOML file or of a flag's options. Each reader refuses a wrong type, and says where.</summary>
/// <param name="Value">A string, long, double, bool, list of settings or <see cref="SettingTable"/>; null for a date.</param>
/// <param name="Place">Where the user wrote it, such as "data.toml, line 4".</param>
internal sealed record Setting(string Key, object? Value, string Place)
{
    /// <summary>The text as typed after a flag, where no quotes tell a name from a number.</summary>
    public string? Typed { get; init; }

    public string Text() =>
        (Typed ?? Value as string) is { } text && !string.IsNullOrWhiteSpace(text)
            ? text
            : throw Wrong("a name in quotes that is not empty");

    public bool Boolean() => Value as bool? ?? throw Wrong("true or false");

    public double Number() =>
        Value switch
        {
            long whole => whole,
            double number when Math.Abs(number) <= 1e100 => number,
            _ => throw Wrong("a finite number"),
        };

    public double Number(NumberRule rule) => rule.Allows(Number()) ? Number() : throw Wrong(rule.Words);

    public int Integer(NumberRule rule) =>
        Value is long or double ? (int)Number(rule) : throw Wrong(rule.Words);

    /// <summary>A value that a cell of the data may hold: text, a number, true or false.</summary>
    public string Code() =>
        Value switch
        {
            long or double when Typed is null => Convert.ToString(Value, CultureInfo.InvariantCulture)!,
            bool truth when Typed is null => truth ? "TRUE" : "FALSE",
            _ => Text(),
        };

    /// <summary>The member of an enum whose name this is, in any letter case.</summary>
    public object Choice(Type type) => Enum.GetValues(type).GetValue(Choice(Choices.Names(type)))!;

    public T Choice<T>() => (T)Choice(typeof(T));

    public int Choice(params string[] names) =>
        Array.IndexOf(names, Text().Trim().ToLowerInvariant()) is >= 0 and var index
            ? index
            : throw Error(
                $"{Spelling.Quote(Text())} is not a value of '{Key}'.",
                Spelling.Suggest(Text(), names)
            );

    public IReadOnlyList<Setting> Items() =>
        Value as List<Setting> ?? throw Wrong("a list in square brackets");

    public SettingTable Table() => Value as SettingTable ?? throw Wrong($"a table, such as [{Key}]");

    public InputException Error(string message, string remedy) =>
        new(new Problem(message, remedy) { File = Place });

    private InputException Wrong(string expected)
    {
        var found = Value switch
        {
            string text => $"the text {Spelling.Quote(text)}",
            SettingTable => "a table",
            List<Setting> => "a list",
            null => "a date",
            _ => Code(),
        };
        return Error($"'{Key}' is {found}.", $"Make it {expected}.");
    }
}
