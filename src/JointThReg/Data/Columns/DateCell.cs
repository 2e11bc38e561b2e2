using System.Globalization;
using System.Text.RegularExpressions;

namespace JointThReg.Data.Columns;

/// <summary>The dates that a cell may be. A year has four digits, since a birth in '25 may be in either century.</summary>
/// <remarks>Where the form leaves no doubt, the two are the same.</remarks>
internal readonly partial record struct DateCell(DateTime? DayFirst, DateTime? MonthFirst)
{
    private static readonly string[] _plain =
    [
        "yyyy-M-d",
        "yyyyMMdd",
        "d-MMM-yyyy",
        "d-MMMM-yyyy",
        "dMMMyyyy",
        "MMM-d-yyyy",
        "MMMM-d-yyyy",
        "yyyy-MMM-d",
    ];
    private static readonly string[] _times = ["H:mm", "H:mm:ss.FFFFFFF", "h:mm tt", "h:mm:ss tt"];

    /// <summary>Null if the cell is a date in neither order.</summary>
    public DateTime? Either => DayFirst ?? MonthFirst;

    public static DateCell Read(string text)
    {
        if (text.Length > 40)
            return default;
        var time = TimeSpan.Zero;
        if (TimeOfDay().Match(text) is { Success: true } match)
        {
            if (Parse(match.Groups["time"].Value, _times) is not { } clock)
                return default;
            (text, time) = (text[..match.Index], clock.TimeOfDay);
        }
        text = Separator().Replace(text, "-");
        return Parse(text, _plain) is { } date
            ? new(date + time, date + time)
            : new(Parse(text, "d-M-yyyy") + time, Parse(text, "M-d-yyyy") + time);
    }

    private static DateTime? Parse(string text, params string[] forms) =>
        DateTime.TryParseExact(
            text,
            forms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.NoCurrentDateDefault,
            out var date
        )
            ? date
            : null;

    [GeneratedRegex(@"[T :](?<time>\d{1,2}:\d\d[\d:.]*( [AP]M)?)Z?$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"[/., -]+")]
    private static partial Regex Separator();
}
