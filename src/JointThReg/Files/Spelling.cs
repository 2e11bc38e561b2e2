namespace JointThReg.Files;

/// <summary>Helps a user who has mistyped a name.</summary>
internal static class Spelling
{
    private const int MaxShown = 60;

    /// <summary>"Did you mean …?" when a known name is close, and otherwise the known names.</summary>
    public static string Suggest(
        string typed,
        IReadOnlyCollection<string> known,
        string lead = "Use one of"
    ) =>
        Closest(typed, known) is { } closest
            ? $"Did you mean {Quote(closest)}?"
            : $"{lead} {List(known, 25)}.";

    public static string? Closest(string typed, IEnumerable<string> known) =>
        typed.Length > MaxShown
            ? null
            : known
                .Where(name => name.Length is > 0 and <= MaxShown)
                .Select(name => (Name: name, Distance: Distance(Fold(typed), Fold(name))))
                .Where(match => match.Distance <= Math.Min(3, Math.Max(typed.Length, match.Name.Length) / 3))
                .OrderBy(match => match.Distance)
                .FirstOrDefault()
                .Name;

    /// <summary>The user's text for a message: in quotes, and cut if it is long.</summary>
    public static string Quote(string text) =>
        text.Length > MaxShown ? $"'{text[..MaxShown]}...'" : $"'{text}'";

    public static string List(IReadOnlyCollection<string> names, int most = 5) =>
        string.Join(", ", names.Take(most).Select(Quote))
        + (names.Count > most ? $" and {names.Count - most:N0} more" : "");

    public static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private static string Fold(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The edit distance in which swapping two neighbours is one edit.</summary>
    private static int Distance(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        for (var j = 0; j <= b.Length; j++)
        {
            if (i == 0 || j == 0)
            {
                d[i, j] = i + j;
                continue;
            }
            var substitute = d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            d[i, j] = Math.Min(substitute, Math.Min(d[i - 1, j], d[i, j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
        }
        return d[a.Length, b.Length];
    }
}
