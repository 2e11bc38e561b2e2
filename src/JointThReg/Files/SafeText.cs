using System.Globalization;

namespace JointThReg.Files;

/// <summary>Keeps ids, levels and column names plain text wherever they are shown.</summary>
internal static class SafeText
{
    /// <summary>Puts an apostrophe before text that a spreadsheet would run as a formula.</summary>
    public static string ForSpreadsheet(string text) =>
        text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..] && !IsNumber(text)
            ? "'" + text
            : text;

    /// <summary>Spells out control characters, so that text can neither move the cursor nor forge a line.</summary>
    public static string ForTerminal(string text) =>
        text.Any(IsControl)
            ? string.Concat(text.Select(c => IsControl(c) ? $"\\u{(int)c:x4}" : $"{c}"))
            : text;

    private static bool IsControl(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value);
}
