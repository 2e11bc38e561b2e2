namespace JointThReg.Draws;

internal static class Quantile
{
    /// <summary>R's default, type 7 of Hyndman and Fan (1996). NaN if there are no values or one is NaN.</summary>
    /// <param name="sorted">Ascending, as .NET sorts: any NaN comes first. Infinite values are welcome.</param>
    public static double OfSorted(ReadOnlySpan<double> sorted, double p)
    {
        if (p is not (>= 0 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(p), p, "A probability lies between 0 and 1.");
        if (sorted.IsEmpty || double.IsNaN(sorted[0]))
            return double.NaN;

        // Counted from 1 as in R, so that a position which should be whole rounds as it does there.
        var position = 1 + (sorted.Length - 1) * p;
        var index = (int)position;
        var (low, weight) = (sorted[index - 1], position - index);

        // Interpolating would make NaN of 0 × ∞, and could move a tied value by a rounding error.
        return weight == 0 || sorted[index] == low ? low : (1 - weight) * low + weight * sorted[index];
    }
}
