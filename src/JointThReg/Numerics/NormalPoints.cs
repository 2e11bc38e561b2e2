using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Numerics;

/// <summary>
/// Fixed quasi-random points for the mean of a function of independent standard normals. They are Richtmyer's sequence in mirrored pairs,
/// whitened, so that every moment up to the third is exact.
/// </summary>
internal static class NormalPoints
{
    /// <returns>One point of each pair; the other is its negative.</returns>
    /// <param name="pairs">More than <paramref name="dimensions"/>.</param>
    /// <param name="run">Which stretch of the sequence to take.</param>
    public static double[][] Of(int dimensions, int pairs, int run = 0)
    {
        if (dimensions == 0)
            return [.. Enumerable.Repeat(Array.Empty<double>(), pairs)];
        double[] steps =
        [
            .. Enumerable.Range(2, 1000).Where(IsPrime).Take(dimensions).Select(prime => Math.Sqrt(prime)),
        ];
        var points = Matrix<double>.Build.Dense(pairs, dimensions, (i, j) =>
            Normal.InvCDF(
                0,
                1,
                Math.Clamp(((run * pairs + i + 1) * steps[j]) % 1, 0.25 / pairs, 1 - 0.25 / pairs)
            )
        );
        var factor = (points.TransposeThisAndMultiply(points) / pairs).Cholesky().Factor;
        return points.TransposeAndMultiply(factor.Inverse()).ToRowArrays();
    }

    private static bool IsPrime(int number) =>
        Enumerable.Range(2, (int)Math.Sqrt(number) - 1).All(factor => number % factor != 0);
}
