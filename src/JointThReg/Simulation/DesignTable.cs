using JointThReg.Common;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Parsing;

namespace JointThReg.Simulation;

/// <summary>One table of a design file. Every read checks its value and, if it is bad, says where and why.</summary>
/// <param name="place">As the user would look for it: <c>[[marker]] number 2</c>.</param>
internal sealed class DesignTable(TomlTable table, string file, string place)
{
    private const string NameRule =
        "in quotes: a letter, then letters, digits, _, . or -, and not a code such as NA";

    public static DesignTable Parse(string text, string file)
    {
        const string remedy = "A design file is TOML; docs/simulation.md has an example.";
        if (SyntaxParser.Parse(text, file, true) is { HasErrors: true, Diagnostics: [var first, ..] })
        {
            var message = $"This is not valid TOML: {first.Message.TrimEnd('.')}.";
            throw new InputException(
                new Problem(message, remedy) { File = file, Row = first.Span.Start.Line + 1 }
            );
        }
        try
        {
            return new(TomlSerializer.Deserialize<TomlTable>(text) ?? [], file, "the top level");
        }
        catch (TomlException exception)
        {
            throw new InputException(new Problem(exception.Message, remedy) { File = file });
        }
    }

    public bool Has(string key) => table.ContainsKey(key);

    /// <summary>Refuses every other key, so that a misspelt one cannot silently leave a default in force.</summary>
    public DesignTable Only(params string[] keys) =>
        table.Keys.FirstOrDefault(key => !keys.Contains(key)) is { } unknown
            ? throw Fault(unknown, "is not a key here", $"The keys here are {string.Join(", ", keys)}.")
            : this;

    /// <summary>An empty table if it is absent.</summary>
    public DesignTable Table(string key) =>
        !Has(key) ? new([], file, $"[{key}]")
        : table[key] is TomlTable child ? new(child, file, $"[{key}]")
        : throw Expected(key, $"a table, headed [{key}]");

    public IReadOnlyList<DesignTable> Tables(string key) =>
        !Has(key) ? []
        : table[key] is TomlTableArray children
            ? [.. children.Select((child, i) => new DesignTable(child, file, $"[[{key}]] number {i + 1}"))]
        : throw Expected(key, $"tables, each headed [[{key}]]");

    public double Number(string key, NumberRule rule) =>
        AsNumber(Value(key)) is var number && rule.Allows(number) ? number : throw Expected(key, rule.One);

    public double[] Numbers(string key, NumberRule rule, int fewest, int most, string meaning)
    {
        double[]? numbers = Value(key) is TomlArray items ? [.. items.Select(AsNumber)] : null;
        var count = fewest == most ? $"{most}" : $"{fewest} to {most}";
        return numbers?.Length >= fewest && numbers.Length <= most && numbers.All(rule.Allows)
            ? numbers
            : throw Expected(key, $"a list of {count} in square brackets ({meaning}), each {rule.One}");
    }

    public (double Low, double High) Range(string key, NumberRule rule) =>
        Numbers(key, rule, 2, 2, "lowest, highest") is [var low, var high] && low <= high
            ? (low, high)
            : throw Expected(key, "the lowest value first");

    public bool Flag(string key) => Value(key) as bool? ?? throw Expected(key, "true or false");

    public string Choice(string key, params string[] choices) =>
        Value(key) is string choice && choices.Contains(choice)
            ? choice
            : throw Expected(key, $"one of \"{string.Join("\", \"", choices)}\"");

    public string Name(string key) =>
        Value(key) is string name && IsName(name) ? name : throw Expected(key, $"a name {NameRule}");

    public string[] Names(string key) =>
        Value(key) is TomlArray items && items.All(item => item is string name && IsName(name))
            ? [.. items.Cast<string>()]
            : throw Expected(key, $"a list of names, each {NameRule}");

    public InputException Fault(string key, string fault, string remedy) =>
        Fault($"'{key}' in {place} {fault}.", remedy);

    public InputException Fault(string message, string remedy) =>
        new(new Problem(message, remedy) { File = file });

    /// <summary>Such a name is the same text in a CSV file, in a spreadsheet and when it is read back.</summary>
    private static bool IsName(string name) =>
        name.Length > 0
        && char.IsLetter(name[0])
        && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-')
        && name.ToUpperInvariant() is not ("NA" or "NAN" or "NULL" or "INF" or "INFINITY");

    private static double AsNumber(object? value) => value as double? ?? value as long? ?? double.NaN;

    private object? Value(string key) => table.TryGetValue(key, out var value) ? value : null;

    private InputException Expected(string key, string what) =>
        Fault(key, Has(key) ? "is not valid" : "is missing", $"Give {what}.");
}
