using System.Globalization;
using System.Text.RegularExpressions;

namespace JointThReg.Specification;

/// <summary>The short form of a marker or covariate: <c>COLUMN</c> or <c>COLUMN:key=value,key=value</c>.</summary>
internal static partial class ColumnArgument
{
    /// <summary>The same settings that a model file's table would give, with the name under "column".</summary>
    public static SettingTable Parse(string text, string[] keys, string place)
    {
        var colon = OptionsStart(text, keys);
        var table = new SettingTable(place);
        table.Add(new Setting("column", colon < 0 ? text : text[..colon], place));
        if (colon < 0 || colon == text.Length - 1)
            return table;
        foreach (var option in Separator().Split(text[(colon + 1)..]))
        {
            var parts = option.Split('=', 2, StringSplitOptions.TrimEntries);
            table.Add(
                parts is [var key, var value]
                    ? new Setting(key, ValueOf(value), place) { Typed = value }
                    : new Setting(parts[0], true, place)
            );
        }
        return table;
    }

    /// <summary>The argument that names this column, whatever characters it has, and no option.</summary>
    public static string For(string column) => column.Contains(':') ? column + ":" : column;

    /// <summary>One word of a POSIX shell's command line.</summary>
    public static string ForShell(string word) =>
        word.Length > 0
        && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-./:,".Contains(c) || (c == '=' && word[0] != c))
            ? word
            : $"'{word.Replace("'", @"'\''")}'";

    /// <summary>A column's name may hold colons, so only one that an option follows ends the name.</summary>
    private static int OptionsStart(string text, string[] keys)
    {
        if (text.EndsWith(':'))
            return text.Length - 1;
        foreach (Match match in OptionAfterColon().Matches(text))
        {
            var word = match.Groups["word"].Value;
            if (match.Groups["equals"].Success || Spelling.Closest(word, keys) is not null)
                return match.Index;
        }
        return -1;
    }

    private static object ValueOf(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
        : bool.TryParse(text, out var truth) ? truth
        : text;

    [GeneratedRegex(@":\s*(?<word>[A-Za-z_]+)\s*((?<equals>=)|,|$)")]
    private static partial Regex OptionAfterColon();

    // Any other comma belongs to a value, as in "reference=Asian, other".
    [GeneratedRegex(@",(?=\s*([A-Za-z_]+\s*=|categorical\s*(,|$)))", RegexOptions.ExplicitCapture)]
    private static partial Regex Separator();
}
