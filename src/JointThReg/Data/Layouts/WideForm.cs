using System.Text.RegularExpressions;

namespace JointThReg.Data.Layouts;

/// <summary>Notices a file with a column for each visit, such as amh_1, amh_2 and amh_3.</summary>
internal static partial class WideForm
{
    public const string Remedy =
        "Reshape it to one row for each visit, with pivot_longer in R, melt in pandas or reshape long in Stata.";

    /// <summary>The first set of names that differ only in a number, as a sentence; null if there is none.</summary>
    /// <param name="stem">If given, the set must be this name's.</param>
    public static string? Evidence(IEnumerable<string> names, int fewest, string? stem = null) =>
        names
            .Where(name => name.Length <= 100 && name.Any(char.IsAsciiDigit))
            .GroupBy(name => Visit().Replace(name, ""), StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(set =>
                set.Count() >= fewest
                && (stem is null || set.Key.Equals(stem, StringComparison.OrdinalIgnoreCase))
            )
            is { } found
            ? $"The file seems to be in wide form, with a column for each visit: {Spelling.List([.. found], 3)}."
            : null;

    [GeneratedRegex(
        @"([ ._-]+(v|t|w|m|y|visit|wave|week|month|year))?[ ._-]*\d+[ ._-]*",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Visit();
}
