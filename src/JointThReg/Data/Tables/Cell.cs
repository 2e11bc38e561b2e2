using System.Globalization;
using System.Text.RegularExpressions;

namespace JointThReg.Data.Tables;

/// <summary>The one place that says what a cell's text means.</summary>
internal static partial class Cell
{
    /// <summary>Beyond this, sums of squares overflow.</summary>
    private const double Largest = 1e100;

    private static readonly HashSet<string> _missing = new(
        ["", "NA", "N/A", "NaN", ".", "NULL", "#N/A"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Without the spaces, and the invisible marks, that copying and pasting leaves around a value.</summary>
    public static string Clean(string text) => text.Trim().Trim('\u200b', '\ufeff').Trim();

    /// <summary>A name with one plain space wherever it has several, or a line break.</summary>
    public static string Squeeze(string text) =>
        string.Join(' ', Clean(text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The text of a date that a file holds as a date.</summary>
    public static string DateText(DateTime date) =>
        date.ToString(date == date.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    public static bool IsMissing(string text) => text.Length <= 4 && _missing.Contains(text);

    public static double? Number(string text) =>
        double.TryParse(
            text.Replace('\u2212', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var value
        )
        && Math.Abs(value) <= Largest
            ? value + 0.0 // Turns -0 into 0, so that equal numbers have equal bits.
            : null;

    /// <summary>
    /// A marker's cell: a number, or a limit such as "&lt;1.85". The value is null for a cell such as "BLQ",
    /// which does not state its limit; the whole result is null for anything else.
    /// </summary>
    public static (MeasurementKind Kind, double? Value)? Reading(string text)
    {
        if (Number(text) is { } value)
            return (MeasurementKind.Observed, value);
        if (text is ['<' or '≤' or '>' or '≥', .. var rest] && Number(rest.TrimStart('=')) is { } limit)
            return (text[0] is '<' or '≤' ? MeasurementKind.BelowLimit : MeasurementKind.AboveLimit, limit);
        return BelowUnstatedLimit().IsMatch(text) ? (MeasurementKind.BelowLimit, null)
            : AboveUnstatedLimit().IsMatch(text) ? (MeasurementKind.AboveLimit, null)
            : null;
    }

    public static bool? Truth(string text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "yes" => true,
            "false" or "no" => false,
            _ => Number(text) switch
            {
                1 => true,
                0 => false,
                _ => null,
            },
        };

    /// <summary>Whether two cells hold one value, as "2" and "2.0" do.</summary>
    public static bool Same(string a, string b) => a == b || (Number(a) is { } number && number == Number(b));

    /// <summary>Whether a cell holds the code that the user named: in any letter case, and "yes" for 1.</summary>
    public static bool Matches(string text, string code) =>
        Same(text, code)
        || text.Equals(Clean(code), StringComparison.OrdinalIgnoreCase)
        || (Truth(text) is { } truth && truth == Truth(code));

    /// <summary>Numbers in their order, then text in alphabetical order, the same in every locale.</summary>
    public static IOrderedEnumerable<T> Sort<T>(IEnumerable<T> items, Func<T, string> text) =>
        items
            .OrderBy(item => Number(text(item)) ?? double.PositiveInfinity)
            .ThenBy(text, StringComparer.OrdinalIgnoreCase)
            .ThenBy(text, StringComparer.Ordinal);

    /// <summary>Whether text that is not a number was probably meant as a quantity, and not as a category.</summary>
    public static bool LooksLikeQuantity(string text) => LooksLikeDate(text) || IsFormatted(text);

    public static bool LooksLikeDate(string text) => Date().IsMatch(text);

    /// <summary>What to do about a cell that is not a number.</summary>
    public static string NumberRemedy(string text) =>
        Date().IsMatch(text)
            ? "It looks like a date or a time of day: give a number, such as an age or days since entry."
        : text.Contains(',') && IsFormatted(text)
            ? "Write all numbers with a decimal point, or all with a decimal comma, and with no thousands separator."
        : IsFormatted(text)
            ? "Write the plain number, below 1e100, with no unit, symbol or thousands separator."
        : "Correct it; if it means missing, empty the cell or name it with --missing.";

    // The pattern takes quadratic time.
    private static bool IsFormatted(string text) => text.Length <= 400 && Formatted().IsMatch(text);

    [GeneratedRegex(@"^(>\s*U?LO[DQ]|ALO?Q|AQL)$", RegexOptions.IgnoreCase)]
    private static partial Regex AboveUnstatedLimit();

    [GeneratedRegex(@"^(<\s*L?LO[DQ]|BLO?Q|BQL|BLOD|BDL)$", RegexOptions.IgnoreCase)]
    private static partial Regex BelowUnstatedLimit();

    [GeneratedRegex(
        @"^(\d{1,4}[-/. ](\d{1,2}|[A-Za-z]{3,9})[-/. ]\d{1,4}|[A-Za-z]{3,9} \d{1,2}, \d{4}|\d{1,2}[A-Za-z]{3}\d{2,4}|\d{1,2}:\d\d)"
    )]
    private static partial Regex Date();

    [GeneratedRegex(@"^(=?""|['(\p{Sc}\s+\u2212-])*[.,]?\d[\d.,'\u2019\s]*([eE][+-]?\d+)?[""%)\p{Sc}\s-]*$")]
    private static partial Regex Formatted();
}
