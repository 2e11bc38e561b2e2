using System.Globalization;

namespace JointThReg.Draws;

/// <summary>What the comments of a Stan CSV file have said so far.</summary>
internal sealed class StanCsvComments
{
    private readonly Dictionary<string, string> _values = [];

    /// <summary>The keys are flat, whatever their indent, and the first of a repeated one holds.</summary>
    public string? this[string key] => _values.GetValueOrDefault(key);

    public bool AdaptationEnded { get; private set; }

    /// <summary>The last comment that a finished run writes has been read.</summary>
    public bool HasFooter { get; private set; }

    public double WarmupSeconds { get; private set; }

    public double SamplingSeconds { get; private set; }

    /// <summary>RStan's files say <c>warmup</c>.</summary>
    public int Warmup => Count(StanCsv.WarmupKey) ?? Count("num_warmup") ?? Count("warmup") ?? 0;

    /// <summary>How many rows of warm-up come before the draws.</summary>
    public int WarmupRows =>
        this["save_warmup"] is "1" or "true" && this["algorithm"] != "fixed_param" ? Thinned(Warmup) : 0;

    /// <summary>How many draws a finished run has; null if the comments do not say.</summary>
    public int? DrawRows => Count("num_samples") is { } count ? Thinned(count) : null;

    public int? Count(string key) =>
        int.TryParse(this[key], NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? count
            : null;

    /// <param name="comment">Without its <c>#</c>.</param>
    public void Add(ReadOnlySpan<char> comment)
    {
        comment = comment.Trim();
        if (comment.IndexOf('=') is > 0 and var equals)
        {
            var value = comment[(equals + 1)..].ToString().Replace("(Default)", "", StringComparison.Ordinal);
            _values.TryAdd(comment[..equals].TrimEnd().ToString(), value.Trim());
        }
        AdaptationEnded |= comment is "Adaptation terminated";
        WarmupSeconds = Seconds(comment, " seconds (Warm-up)") ?? WarmupSeconds;
        SamplingSeconds = Seconds(comment, " seconds (Sampling)") ?? SamplingSeconds;
        HasFooter |= Seconds(comment, " seconds (Total)") is not null;
    }

    private int Thinned(int iterations) =>
        (int)Math.Ceiling((double)iterations / Math.Max(1, Count("thin") ?? 1));

    private static double? Seconds(ReadOnlySpan<char> comment, string ending)
    {
        if (!comment.EndsWith(ending, StringComparison.Ordinal))
            return null;
        var before = comment[..^ending.Length];
        return StanCsv.TryParse(before[(before.LastIndexOf(' ') + 1)..], out var seconds) ? seconds : null;
    }
}
