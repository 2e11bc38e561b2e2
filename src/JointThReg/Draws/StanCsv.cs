using System.Globalization;

namespace JointThReg.Draws;

/// <summary>The spelling of names and numbers in Stan CSV.</summary>
internal static class StanCsv
{
    /// <summary>The comment that lists the columns which only fill out an array.</summary>
    public const string StructuralKey = "jthr_structural";

    /// <summary>The comment that lists the other columns in the order of summary.csv.</summary>
    public const string OrderKey = "jthr_order";

    /// <summary>The comment that has the true length of warm-up, which may be 0.</summary>
    public const string WarmupKey = "jthr_warmup";

    /// <summary>The comment of a chain that NUTS did not draw. Other readers know no other <c>engine</c>, so that stays <c>nuts</c>.</summary>
    public static (string Key, string Value) Interleaved { get; } = ("jthr_sampler", "interleaved");

    /// <summary>In the order of <see cref="SamplerStats"/>.</summary>
    public static IReadOnlyList<string> SamplerColumns { get; } =
    ["lp__", "accept_stat__", "stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__"];

    /// <summary><c>beta.1.2</c> from <c>beta[1,2]</c>.</summary>
    public static string Column(string name) => name.Replace('[', '.').Replace(',', '.').TrimEnd(']');

    /// <summary><c>beta[1,2]</c> from <c>beta.1.2</c>. A column with other things after its dots keeps them.</summary>
    public static string Name(string column) =>
        column.Split('.') is [var family, _, ..] parts
        && parts.Skip(1).All(index => index.Length > 0 && index.All(char.IsAsciiDigit))
            ? $"{family}[{string.Join(',', parts[1..])}]"
            : column;

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) =>
        value switch
        {
            double.NaN => "nan",
            double.PositiveInfinity => "inf",
            double.NegativeInfinity => "-inf",
            _ => value.ToString("r", CultureInfo.InvariantCulture).Replace('E', 'e'),
        };

    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        // .NET reads every spelling of NaN itself, but not C's of infinity.
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return true;
        text = text.Trim();
        value = text is ['-', ..] ? double.NegativeInfinity : double.PositiveInfinity;
        return (text is ['-' or '+', .. var rest] ? rest : text).Equals(
            "inf",
            StringComparison.OrdinalIgnoreCase
        );
    }
}
