using System.Runtime.CompilerServices;
using JointThReg.Numerics;
using MathNet.Numerics;

namespace JointThReg.Analysis.Checks;

internal static class ChiSquare
{
    /// <summary>P(χ² ≥ x), by its finite series: it is needed for every subject at every draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Tail(int freedom, double x)
    {
        if (!double.IsFinite(x))
            return x > 0 ? 0 : double.NaN;
        // Beyond this the series' first term can underflow where the tail does not.
        if (freedom > 500)
            return SpecialFunctions.GammaUpperRegularized(freedom / 2.0, x / 2);
        var (sum, term) = (0.0, Math.Exp(-x / 2));
        if (freedom % 2 == 1)
        {
            var (root, twiceDensity) = (Math.Sqrt(x), 2 * term / Constants.Sqrt2Pi);
            (sum, term) = (twiceDensity * Mills.Ratio(root), twiceDensity * root);
        }
        for (var k = 2 + freedom % 2; k <= freedom; k += 2)
            (sum, term) = (sum + term, term * x / k);
        return Math.Min(1, sum);
    }
}
