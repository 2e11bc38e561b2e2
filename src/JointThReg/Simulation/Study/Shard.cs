using System.Globalization;

namespace JointThReg.Simulation.Study;

/// <summary>Every <paramref name="Count"/>-th replicate, from number <paramref name="Index"/> on.</summary>
internal sealed record Shard(int Index, int Count)
{
    public string Name => $"shard-{Index}-of-{Count}";

    /// <summary>From <c>I/N</c>; null if it is not that.</summary>
    public static Shard? Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        && index >= 1
        && index <= count
            ? new(index, count)
            : null;

    public bool Has(int replicate) => (replicate - 1) % Count == Index - 1;
}
