using System.Numerics;
using System.Runtime.CompilerServices;

namespace JointThReg.Numerics;

/// <summary>The Mills ratio R(x) = Φ(−x)/φ(x) for x ≥ 0, to rounding error and with no branch.</summary>
internal static class Mills
{
    private const double Pivot = 5;

    /// <summary>
    /// The degree-23 Chebyshev interpolant of (x + 5) R(x) in u = (x − 5)/(x + 5), which maps [0, ∞) to
    /// [−1, 1), highest power first. Computed at 60 digits; its own error is under 1e-16.
    /// </summary>
    private static ReadOnlySpan<double> Coefficients =>
        [
            -3.5573872689803867e-10,
            -1.9658975117262993e-09,
            3.314020668482012e-09,
            2.3233082810126316e-08,
            -1.7716963082651302e-08,
            -1.6895078588786814e-07,
            9.714014063729512e-08,
            1.0865133209531299e-06,
            -8.364769829555506e-07,
            -6.940506858753588e-06,
            9.975019887056722e-06,
            4.1812674011026156e-05,
            -0.00012473575030704642,
            -0.00014883252059344195,
            0.0013658591836822514,
            -0.001999962068763271,
            -0.007503282824110726,
            0.05212550242204108,
            -0.17325473408686237,
            0.4136447157321585,
            -0.7859110755465564,
            1.2415470615738775,
            -1.66786659518896,
            1.9280810471531575,
        ];

    /// <summary>φ(x)/Φ(−x) for any x: the mean of a standard normal that is known to exceed x.</summary>
    public static double Hazard(double x) =>
        1 / (x >= 0 ? Ratio(x) : Math.Sqrt(2 * Math.PI) * Math.Exp(0.5 * x * x) - Ratio(-x));

    public static double Ratio(double x) => Ratio(new Vector<double>(x))[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Ratio(in Lanes x) => new(Ratio(x.A), Ratio(x.B), Ratio(x.C), Ratio(x.D));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Ratio(Vector<double> x)
    {
        var inverse = Vector<double>.One / (x + new Vector<double>(Pivot));
        var u = Vector<double>.One - 2 * Pivot * inverse;
        var square = u * u;
        var (odd, even) = (Vector<double>.Zero, Vector<double>.Zero);
        var coefficients = Coefficients;
        for (var i = 0; i + 1 < coefficients.Length; i += 2)
        {
            odd = Vector.MultiplyAddEstimate(odd, square, new Vector<double>(coefficients[i]));
            even = Vector.MultiplyAddEstimate(even, square, new Vector<double>(coefficients[i + 1]));
        }
        return Vector.MultiplyAddEstimate(odd, u, even) * inverse;
    }
}
