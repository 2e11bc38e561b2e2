using System.Globalization;
using System.Text.RegularExpressions;

namespace JointThReg.Data.Layouts;

/// <summary>The part of a column's name that says which visit it is of, as in FSH3, fsh_v03, w3_fsh, fsh_6m and fsh_baseline.</summary>
/// <param name="Unit">The first letter of days, weeks, months or years, "bl" for the baseline, and otherwise empty.</param>
/// <param name="Number">-1 for the column that has the bare stem.</param>
internal readonly partial record struct VisitLabel(string Unit, double Number)
{
    private const string Gap = @"[ ._(-]";
    private const string Units = "days?|weeks?|wks?|months?|mos?|years?|yrs?";
    private const string Words = $"{Units}|visit|vis|wave|time|tp|round|exam|cycle|fu|v";
    private const string Letters = "[dwmytrc]";
    private const string Digits = @"(?<number>[0-9]{1,6}(\.[0-9]{1,6})?)";
    private const string Baseline = "(?<baseline>baseline|base|bl)";
    private const string After =
        $@"((({Gap}*(?<word>{Words})|{Gap}+(?<word>{Letters}))?{Gap}*{Digits}({Gap}*(?<word>{Units}|[dwmy]))?)|{Gap}+{Baseline})\)?";
    private const string Before = $"((?<word>{Words}|{Letters}){Gap}*{Digits}{Gap}*|{Baseline}{Gap}+)";
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    public static VisitLabel None { get; } = new("", -1);

    /// <summary>Null unless the name is the stem with a label.</summary>
    public static (VisitLabel Label, string Stem)? Of(string name, string stem) =>
        name.Length <= stem.Length || name.Length > stem.Length + 30 ? null
        : name.StartsWith(stem, StringComparison.OrdinalIgnoreCase)
        && Suffix().Match(name[stem.Length..]) is { Success: true } after
            ? (Read(after), name[..stem.Length])
        : name.EndsWith(stem, StringComparison.OrdinalIgnoreCase)
        && Prefix().Match(name[..^stem.Length]) is { Success: true } before
            ? (Read(before), name[^stem.Length..])
        : null;

    /// <summary>The shortest stem that the name may have; null if it has no label. That of E21 is E, and not E2.</summary>
    public static string? GuessStem(string name) =>
        name.Length <= 100 && AnyStem().Match(name) is { Success: true } match
            ? match.Groups["stem"].Value
            : null;

    public override string ToString() => Number.ToString(CultureInfo.InvariantCulture);

    private static VisitLabel Read(Match match)
    {
        if (match.Groups["baseline"].Success)
            return new("bl", 0);
        var word = match.Groups["word"].Value.ToLowerInvariant();
        return new(
            word is ['d' or 'w' or 'm' or 'y', ..] and not ("wave" or "w") ? word[..1] : "",
            double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture)
        );
    }

    [GeneratedRegex($"^{After}$", Options)]
    private static partial Regex Suffix();

    [GeneratedRegex($"^{Before}$", Options)]
    private static partial Regex Prefix();

    [GeneratedRegex($@"^((?<stem>\p{{L}}.*?){After}|{Before}(?<stem>\p{{L}}.*))$", Options)]
    private static partial Regex AnyStem();
}
