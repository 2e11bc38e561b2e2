using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace JointThReg.Numerics;

/// <summary>A factorisation or a search failed on these numbers, which is no fault of the program or the machine.</summary>
internal sealed class NumericalException(string message, Exception? cause = null)
    : EngineException(message, cause)
{
    /// <summary>Math.NET's own exception for a matrix that is not positive definite cannot be told from a bug's.</summary>
    public static Cholesky<double> CholeskyOrThrow(Matrix<double> matrix)
    {
        try
        {
            return matrix.Cholesky();
        }
        catch (ArgumentException exception) when (matrix.RowCount == matrix.ColumnCount)
        {
            throw new NumericalException(exception.Message, exception);
        }
    }
}
