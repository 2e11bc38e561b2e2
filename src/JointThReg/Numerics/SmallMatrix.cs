using System.Numerics.Tensors;

namespace JointThReg.Numerics;

/// <summary>Row-major matrices of a few rows, on the stack: they are needed once for each subject.</summary>
internal static class SmallMatrix
{
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => TensorPrimitives.Dot(x, y);

    public static void AddOuter(Span<double> matrix, ReadOnlySpan<double> x, double weight)
    {
        for (var i = 0; i < x.Length; i++)
        {
            var row = matrix.Slice(i * x.Length, x.Length);
            var factor = weight * x[i];
            for (var j = 0; j < x.Length; j++)
                row[j] += factor * x[j];
        }
    }

    /// <summary>As <see cref="Numerics.Sweep"/>, for one full matrix.</summary>
    public static void Sweep(Span<double> matrix, int size, int pivots)
    {
        Span<double> column = stackalloc double[size];
        for (var p = 0; p < pivots; p++)
        {
            matrix.Slice(p * size, size).CopyTo(column);
            var inverse = 1 / column[p];
            AddOuter(matrix, column, -inverse);
            for (var i = 0; i < size; i++)
                matrix[i * size + p] = matrix[p * size + i] = column[i] * inverse;
            matrix[p * size + p] = -inverse;
        }
    }
}
