using System.Globalization;

namespace JointThReg.Files;

/// <summary>Numbers with no more figures than they deserve: as a manuscript prints them, or plain for a terminal.</summary>
/// <param name="Place">The power of ten of the last figure kept.</param>
internal readonly record struct Rounding(int Place)
{
    /// <summary>Keeps two figures of <paramref name="size"/>, such as an interval's half-width.</summary>
    public static Rounding To(double size) =>
        new(double.IsNormal(size) ? (int)Math.Floor(Math.Log10(Math.Abs(size))) - 1 : -2);

    /// <summary>For an interval, whose upper end may be infinite. A very long one must not round its lower end away.</summary>
    public static Rounding For(double lower, double upper, double centre) =>
        To(
            Math.Min(upper - lower, 4 * Math.Abs(centre - lower)) / 2
                is > 0
                    and < double.PositiveInfinity
                    and var half
                ? half
                : lower / 10
        );

    /// <summary>For a terminal's table: two figures of the half-width, or failing that three of the lower end.</summary>
    public static Rounding ForWidth(double lower, double upper) =>
        To((upper - lower) / 2 is > 0 and < double.PositiveInfinity and var half ? half : lower / 10);

    /// <summary>A share from 0 to 1. Only all is 100% and only none is 0%.</summary>
    public static string Percent(double share) =>
        share switch
        {
            > 0 and < 0.001 => "under 0.1%",
            > 0.999 and < 1 => "over 99.9%",
            _ => (100 * share).ToString("0.#", CultureInfo.InvariantCulture) + "%",
        };

    /// <summary>With a true minus sign, and commas between the thousands.</summary>
    public string Format(double value) =>
        double.IsNaN(value)
            ? "–"
            : Text(value, Place < -7 || Math.Abs(value) >= 1e9, $"N{Math.Max(0, -Place)}")
                .Replace('-', '−')
                .Replace("Inf", "∞");

    /// <summary>"1.79 (1.48 to 2.09)".</summary>
    public string Format(double value, double lower, double upper) =>
        $"{Format(value)} ({Format(lower)} to {Format(upper)})";

    /// <summary>In ASCII, and short enough for a terminal's column.</summary>
    public string Plain(double value) =>
        double.IsNaN(value)
            ? "-"
            : Text(
                value,
                Math.Abs(value) >= 1e7 || (Place < -5 && Math.Abs(value) is > 0 and < 1e-3),
                $"F{Math.Clamp(-Place, 0, 12)}"
            );

    /// <summary>"(1.48, 2.09)", or nothing if there is no interval.</summary>
    public string PlainInterval(double lower, double upper) =>
        double.IsNaN(lower) ? "" : $"({Plain(lower)}, {Plain(upper)})";

    private string Text(double value, bool withExponent, string otherwise)
    {
        if (double.IsInfinity(value))
            return value > 0 ? "Inf" : "-Inf";
        var figures = value == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(value))) - Place;
        var pattern = withExponent ? $"0.{new string('0', Math.Clamp(figures, 0, 6))}e0" : otherwise;
        return value.ToString(pattern, CultureInfo.InvariantCulture);
    }

    /// <summary>For a positive default that a user may have to type again.</summary>
    public static double ToTwoDigits(double value) =>
        MathNet.Numerics.Precision.Round(value, 1 - (int)Math.Floor(Math.Log10(value)));
}
