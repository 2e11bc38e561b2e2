using System.Globalization;

namespace JointThReg.Data.Tables.DataSets;

/// <summary>One value of a data set: a number, text, or neither.</summary>
internal readonly record struct Datum(double? Number, string? Text)
{
    public static Datum Missing => default;

    /// <summary>A code that the file itself says is missing, such as Stata's .a.</summary>
    public static Datum DeclaredMissing => new() { IsDeclaredMissing = true };

    public bool IsDeclaredMissing { get; private init; }

    public static Datum Of(string text) => new(null, text);

    public static Datum Of(double number) => double.IsNaN(number) ? Missing : new(number + 0.0, null);

    /// <summary>As the decimal that was typed: the float nearest to 1.85 must not lie off a limit of 1.85.</summary>
    public static Datum Of(float number) =>
        Of(
            float.IsInteger(number)
                ? number
                : double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        );

    public static Datum Of(DateTime date) => Of(Cell.DateText(date));

    /// <summary>Whole numbers have all their digits, as an id must.</summary>
    public static string Write(double number) =>
        double.IsInteger(number) && Math.Abs(number) < 1e18
            ? ((long)number).ToString(CultureInfo.InvariantCulture)
            : number.ToString(CultureInfo.InvariantCulture);

    public override string ToString() => Number is { } number ? Write(number) : Text ?? "";
}
