using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Sampling.Nuts;

internal static class SymmetricMatrices
{
    /// <summary>The matrix with the same eigenvectors and a function of each eigenvalue.</summary>
    public static Matrix<double> MapEigenvalues(this Matrix<double> matrix, Func<double, double> function)
    {
        var evd = (0.5 * (matrix + matrix.Transpose())).Evd(Symmetricity.Symmetric);
        var values = Matrix<double>.Build.Diagonal([
            .. evd.EigenValues.Select(value => function(value.Real)),
        ]);
        return (evd.EigenVectors * values).TransposeAndMultiply(evd.EigenVectors);
    }

    /// <summary>The geometric mean of a covariance and the inverse of a precision: the X with X P X = C.</summary>
    public static Matrix<double> GeometricMean(Matrix<double> covariance, Matrix<double> precision)
    {
        var root = precision.MapEigenvalues(Math.Sqrt);
        var inverseRoot = precision.MapEigenvalues(value => 1 / Math.Sqrt(value));
        return inverseRoot
            * (root * covariance * root).MapEigenvalues(value => Math.Sqrt(Math.Abs(value)))
            * inverseRoot;
    }

    /// <summary>The lower triangular L with L Lᵀ = F Fᵀ, without squaring F's condition number.</summary>
    public static Matrix<double> Triangular(Matrix<double> factor) => factor.Transpose().QR().R.Transpose();
}
