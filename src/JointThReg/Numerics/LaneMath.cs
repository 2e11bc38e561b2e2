using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace JointThReg.Numerics;

/// <summary>
/// exp and log across lanes, to a few units in the last place. .NET's own treat infinities and subnormals in
/// branches, one vector at a time, and were a fifth of the gradient; here such a number only ever means a divergence.
/// </summary>
internal static class LaneMath
{
    private const double Ln2High = 6.93147180369123816490e-01;
    private const double Ln2Low = 1.90821492927058770002e-10;

    /// <summary>Adding 1.5 × 2⁵² leaves a number's nearest integer in its lowest bits.</summary>
    private const double Rounder = 6755399441055744;

    /// <summary>About 3e-308 below −708, and NaN above 709.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Lanes Exp(in Lanes value)
    {
        var x = Lanes.Select(value < -708, -708, value);
        var rounded = Lanes.MulAdd(x, 1.4426950408889634, Rounder);
        var power = rounded - Rounder;
        var r = Lanes.MulAdd(power, -Ln2Low, Lanes.MulAdd(power, -Ln2High, x));

        // Taylor's series for |r| ≤ ½ log 2.
        var sum = Lanes.MulAdd(r, 1.0 / 479001600, 1.0 / 39916800);
        sum = Lanes.MulAdd(sum, r, 1.0 / 3628800);
        sum = Lanes.MulAdd(sum, r, 1.0 / 362880);
        sum = Lanes.MulAdd(sum, r, 1.0 / 40320);
        sum = Lanes.MulAdd(sum, r, 1.0 / 5040);
        sum = Lanes.MulAdd(sum, r, 1.0 / 720);
        sum = Lanes.MulAdd(sum, r, 1.0 / 120);
        sum = Lanes.MulAdd(sum, r, 1.0 / 24);
        sum = Lanes.MulAdd(sum, r, 1.0 / 6);
        sum = Lanes.MulAdd(sum, r, 1.0 / 2);
        sum = Lanes.MulAdd(sum, r, 1);
        sum = Lanes.MulAdd(sum, r, 1);
        Lanes scaled = new(
            Scale(sum.A, rounded.A),
            Scale(sum.B, rounded.B),
            Scale(sum.C, rounded.C),
            Scale(sum.D, rounded.D)
        );
        return Lanes.Select(value < 709, scaled, double.NaN);
    }

    /// <summary>NaN unless the value is positive, finite and not subnormal.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Lanes Log(in Lanes value)
    {
        Lanes biased = new(Exponent(value.A), Exponent(value.B), Exponent(value.C), Exponent(value.D));
        Lanes fraction = new(
            Fraction(value.A, biased.A),
            Fraction(value.B, biased.B),
            Fraction(value.C, biased.C),
            Fraction(value.D, biased.D)
        );
        var s = (fraction - 1) / (fraction + 1);
        var square = s * s;

        // 2 atanh s, for |s| ≤ 0.172.
        var sum = Lanes.MulAdd(square, 2.0 / 19, 2.0 / 17);
        sum = Lanes.MulAdd(sum, square, 2.0 / 15);
        sum = Lanes.MulAdd(sum, square, 2.0 / 13);
        sum = Lanes.MulAdd(sum, square, 2.0 / 11);
        sum = Lanes.MulAdd(sum, square, 2.0 / 9);
        sum = Lanes.MulAdd(sum, square, 2.0 / 7);
        sum = Lanes.MulAdd(sum, square, 2.0 / 5);
        sum = Lanes.MulAdd(sum, square, 2.0 / 3);
        sum = Lanes.MulAdd(sum, square, 2);
        var log = Lanes.MulAdd(biased - (Rounder + 1023), Ln2High + Ln2Low, s * sum);
        return Lanes.Select(value > 2.3e-308, Lanes.Select(value < 1e308, log, double.NaN), double.NaN);
    }

    /// <summary>log(1 + exp(x)) to an absolute error of 1e-16, and its derivative, the logistic function.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Softplus(in Lanes x, out Lanes slope)
    {
        var small = Exp(-Lanes.Abs(x));
        slope = Lanes.Select(x < 0, small, 1) / (1 + small);
        return Lanes.Max(x, 0) + Log(1 + small);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector<double> Scale(Vector<double> x, Vector<double> rounded) =>
        Vector.AsVectorDouble(Vector.AsVectorInt64(x) + (Vector.AsVectorInt64(rounded) << 52));

    /// <summary><see cref="Rounder"/> plus 1023 plus the power of 2 that leaves a fraction from √½ to √2.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector<double> Exponent(Vector<double> x) =>
        Vector.AsVectorDouble(Vector.AsVectorInt64(x * 1.4142135623730951) >>> 52)
        | new Vector<double>(Rounder);

    [MethodImpl(AggressiveInlining)]
    private static Vector<double> Fraction(Vector<double> x, Vector<double> exponent) =>
        Vector.AsVectorDouble(
            Vector.AsVectorInt64(x) - (Vector.AsVectorInt64(exponent) << 52) + new Vector<long>(1023L << 52)
        );
}
