using System.Runtime.CompilerServices;

namespace JointThReg.Numerics;

/// <summary>The symmetric sweep operator (Goodnight 1979), on one small matrix for each lane.</summary>
internal static class Sweep
{
    /// <summary>
    /// Turns the packed matrix [A B; Bᵀ C], where A has <paramref name="pivots"/> rows, into
    /// [−A⁻¹ A⁻¹B; BᵀA⁻¹ C − BᵀA⁻¹B]. Returns det A, or NaN where A is not positive definite.
    /// </summary>
    /// <param name="scratch">At least <paramref name="size"/> long.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Apply(LaneArray matrix, int size, int pivots, LaneArray scratch)
    {
        Lanes determinant = 1;
        for (var p = 0; p < pivots; p++)
        {
            var pivotRow = matrix.Row(p);
            var pivot = pivotRow[p];
            determinant *= Lanes.Select(pivot > 0, pivot, double.NaN);
            var inverse = 1 / pivot;
            pivotRow.CopyTo(scratch, p);
            for (var i = p + 1; i < size; i++)
                scratch[i] = matrix.Row(i)[p];

            for (var i = 0; i < size; i++)
            {
                if (i == p)
                    continue;
                var row = matrix.Row(i);
                var factor = scratch[i] * inverse;
                row.AddScaled(-factor, scratch, i + 1);
                (i > p ? ref row[p] : ref pivotRow[i]) = factor;
            }
            pivotRow[p] = -inverse;
        }
        return determinant;
    }
}
