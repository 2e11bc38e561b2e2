namespace JointThReg.Report;

/// <param name="Edges">One more than there are bins.</param>
internal sealed record Histogram(double[] Edges, double[] Counts)
{
    /// <summary>Values outside the range, and NaN, are left out.</summary>
    public static Histogram Of(IEnumerable<double> values, double low, double high, int bins)
    {
        var (edges, counts) = (new double[bins + 1], new double[bins]);
        for (var i = 0; i <= bins; i++)
            edges[i] = double.Lerp(low, high, (double)i / bins);
        foreach (var value in values)
            if (value >= low && value <= high)
                counts[Math.Min(bins - 1, (int)((value - low) / (high - low) * bins))]++;
        return new(edges, counts);
    }

    /// <summary>Over all but the outer 0.2% at either end, so that a long tail does not squash the rest.</summary>
    /// <param name="sorted">Finite, and at least one.</param>
    public static Histogram OfBulk(double[] sorted, bool areWhole = false)
    {
        var (low, high) = (sorted[sorted.Length / 500], sorted[^(1 + sorted.Length / 500)]);
        if (areWhole)
        {
            var width = Math.Ceiling((high - low + 1) / 24);
            var bins = (int)Math.Ceiling((high - low + 1) / width);
            return Of(sorted, low - 0.5, low - 0.5 + bins * width, bins);
        }
        var margin =
            high > low ? 0
            : low == 0 ? 0.5
            : 0.01 * Math.Abs(low);
        return Of(sorted, low - margin, high + margin, (int)Math.Clamp(Math.Sqrt(sorted.Length), 5, 24));
    }
}
