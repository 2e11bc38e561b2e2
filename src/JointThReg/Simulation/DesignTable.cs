using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>One table of a design file. Most of its keys are required, so a refusal names the table and what to give.</summary>
/// <param name="place">As the user would look for it: <c>[[marker]] number 2</c>.</param>
internal sealed class DesignTable(SettingTable table, string file, string place)
{
    private const string NameRule =
        "in quotes: a letter, then letters, digits, _, . or -, and not a code such as NA";

    public static DesignTable Root(SettingTable table, string file) => new(table, file, "the top level");

    public bool Has(string key) => table[key] is not null;

    /// <summary>Refuses every other key, so that a misspelt one cannot silently leave a default in force.</summary>
    public DesignTable Only(params string[] keys)
    {
        table.Allow(keys);
        return this;
    }

    /// <summary>An empty table if it is absent.</summary>
    public DesignTable Table(string key) => new(table[key]?.Table() ?? new(file), file, $"[{key}]");

    public IReadOnlyList<DesignTable> Tables(string key) =>
        Value(key) is SettingTable
            ? throw Expected(key, $"tables, each headed [[{key}]]")
            :
            [
                .. (table[key]?.Items() ?? []).Select(
                    (item, i) => new DesignTable(item.Table(), file, $"[[{key}]] number {i + 1}")
                ),
            ];

    public double Number(string key, NumberRule? rule = null) =>
        (rule ??= NumberRule.Any).Allows(AsNumber(Value(key)))
            ? AsNumber(Value(key))
            : throw Expected(key, rule.Words);

    public double? Optional(string key, NumberRule? rule = null) => Has(key) ? Number(key, rule) : null;

    public double[] Numbers(string key, int count, string meaning, NumberRule? rule = null) =>
        Numbers(key, count, count, meaning, rule);

    public double[] Numbers(string key, int fewest, int most, string meaning, NumberRule? rule = null)
    {
        rule ??= NumberRule.Any;
        var numbers = Items(key)?.Select(AsNumber).ToArray();
        var count = fewest == most ? $"{most}" : $"{fewest} to {most}";
        return numbers?.Length >= fewest && numbers.Length <= most && numbers.All(rule.Allows)
            ? numbers
            : throw Expected(key, $"a list of {count} in square brackets ({meaning}), each {rule.Words}");
    }

    public (double Low, double High) Range(string key, NumberRule rule) =>
        Numbers(key, 2, "lowest, highest", rule) is [var low, var high] && low <= high
            ? (low, high)
            : throw Expected(key, "the lowest value first");

    public bool? Flag(string key) =>
        Has(key) ? Value(key) as bool? ?? throw Expected(key, "true or false") : null;

    public string Choice(string key, params string[] choices) =>
        Value(key) is string choice && choices.Contains(choice)
            ? choice
            : throw Expected(key, $"one of \"{string.Join("\", \"", choices)}\"");

    public string Text(string key) => Value(key) as string ?? throw Expected(key, "text in quotes");

    public string Name(string key) =>
        Value(key) is string name && IsName(name) ? name : throw Expected(key, $"a name {NameRule}");

    public string[] Names(string key) =>
        Items(key) is { } items && items.All(item => item is string name && IsName(name))
            ? [.. items.Cast<string>()]
            : throw Expected(key, $"a list of names, each {NameRule}");

    public InputException Fault(string key, string fault, string remedy) =>
        UserFile.Refuse(table[key]?.Place ?? file, $"'{key}' in {place} {fault}.", remedy);

    public InputException Fault(string message, string remedy) => UserFile.Refuse(file, message, remedy);

    /// <summary>Such a name is the same text in a CSV file, in a spreadsheet and when it is read back.</summary>
    public static bool IsName(string name) =>
        name.Length > 0
        && char.IsLetter(name[0])
        && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-')
        && !Cell.IsMissing(name);

    private static double AsNumber(object? value) => value as double? ?? value as long? ?? double.NaN;

    private object? Value(string key) => table[key]?.Value;

    private List<object?>? Items(string key) => (Value(key) as List<Setting>)?.ConvertAll(item => item.Value);

    private InputException Expected(string key, string what) =>
        Fault(key, Has(key) ? "is not valid" : "is missing", $"Give {what}.");
}
