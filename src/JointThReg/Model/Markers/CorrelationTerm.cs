using JointThReg.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Model.Markers;

/// <summary>A pair's cosine c as a term of W, where (c + 1)/2 is Beta(a, b).</summary>
internal static class CorrelationTerm
{
    /// <summary>The mean and SD of c.</summary>
    public static Scale Of(double a, double b) =>
        new((a - b) / (a + b), 2 * Math.Sqrt(a * b / (a + b + 1)) / (a + b));

    /// <summary>A Gauss–Jacobi rule for the mean of a function of the standardised term (Golub and Welsch 1969).</summary>
    public static (double Term, double Weight)[] Nodes(double a, double b, int order)
    {
        var jacobi = Matrix<double>.Build.Dense(order, order);
        for (var n = 0; n < order; n++)
        {
            var s = 2 * n + a + b - 2;
            jacobi[n, n] = n == 0 ? Of(a, b).Mean : (a - b) * (a + b - 2) / (s * (s + 2));
            if (n > 0)
                jacobi[n, n - 1] = jacobi[n - 1, n] =
                    n == 1
                        ? Of(a, b).Sd
                        : 2 / s * Math.Sqrt(n * (n + a - 1) * (n + b - 1) * (n + a + b - 2) / (s * s - 1));
        }
        var evd = jacobi.Evd(Symmetricity.Symmetric);
        return
        [
            .. evd.EigenValues.Select(
                (c, i) => (Of(a, b).Standardise(c.Real), Math.Pow(evd.EigenVectors[0, i], 2))
            ),
        ];
    }
}
