using System.Globalization;

namespace JointThReg.Simulation.Study;

/// <summary>Every <paramref name="Count"/>-th replicate, from number <paramref name="Index"/> on.</summary>
internal sealed record Shard(int Index, int Count)
{
    public string Name => $"shard-{Index}-of-{Count}";

    /// <summary>From the <c>I/N</c> of <c>--shard</c>; null without that flag.</summary>
    public static Shard? Parse(string? text) =>
        text is null ? null
        : text.Split('/') is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        && index >= 1
        && index <= count
            ? new(index, count)
        : throw new InputException($"--shard has '{text}'.", "Give I/N with I from 1 to N, such as 3/10.");

    public bool Has(int replicate) => (replicate - 1) % Count == Index - 1;
}
