using System.Globalization;

namespace JointThReg.Cli.Views;

/// <summary>Rounds numbers for reading, in whatever units they come.</summary>
/// <param name="Decimals">Places after the point; negative for tens, hundreds and so on.</param>
internal readonly record struct Digits(int Decimals)
{
    /// <summary>Enough to show two figures of an interval's half-width.</summary>
    public static Digits ForInterval(double lower, double upper)
    {
        // An interval with no width, or no upper end, has its lower end shown to three figures.
        double[] sizes = [(upper - lower) / 2, Math.Abs(lower) / 10];
        var size = sizes.FirstOrDefault(size => double.IsFinite(size) && size > 0, 0.1);
        return new(1 - (int)Math.Floor(Math.Log10(size)));
    }

    public string Format(double value)
    {
        if (!double.IsFinite(value))
            return double.IsNaN(value) ? "-"
                : value > 0 ? "Inf"
                : "-Inf";
        var exponent = value == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(value)));
        var format =
            exponent >= 7 || (Decimals > 5 && exponent < -3)
                ? $"0.{new string('0', Math.Clamp(exponent + Decimals, 0, 6))}e0"
                : $"F{Math.Clamp(Decimals, 0, 12)}";
        return value.ToString(format, CultureInfo.InvariantCulture);
    }

    public string Interval(double lower, double upper) =>
        double.IsNaN(lower) ? "" : $"({Format(lower)}, {Format(upper)})";
}
