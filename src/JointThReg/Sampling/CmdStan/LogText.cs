namespace JointThReg.Sampling.CmdStan;

/// <summary>Picks lines of a child's output that are short enough to quote in a message.</summary>
internal sealed class LogText(IEnumerable<string> lines)
{
    private const int Longest = 300;

    private readonly string[] _lines = [.. lines.Select(line => line.Trim()).Where(line => line.Length > 0)];

    public bool SaysDiskIsFull => First("No space left on device", "quota exceeded") is not null;

    /// <summary>The first line that holds one of the phrases.</summary>
    public string? First(params string[] phrases) =>
        Shorten(_lines.FirstOrDefault(line => phrases.Any(line.Contains)));

    public string? Last(Func<string, bool> test) => Shorten(_lines.LastOrDefault(test));

    /// <summary>The line after the last one that holds the phrase.</summary>
    public string? After(string phrase) =>
        Array.FindLastIndex(_lines, line => line.Contains(phrase)) is >= 0 and var at
            ? Shorten(_lines.ElementAtOrDefault(at + 1))
            : null;

    private static string? Shorten(string? line) => line?.Length > Longest ? line[..Longest] + " ..." : line;
}
