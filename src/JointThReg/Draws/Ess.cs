namespace JointThReg.Draws;

/// <summary>Effective sample sizes (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021); NaN where undefined.</summary>
internal static class Ess
{
    public static double Bulk(RankedDraws draws) => Basic(draws.Normalised);

    /// <summary>The smaller of the effective sizes of the 5% and the 95% quantile.</summary>
    public static double Tail(RankedDraws draws) =>
        Moments.Vary(draws.Sorted) ? Math.Min(OfQuantile(draws, 0.05), OfQuantile(draws, 0.95)) : double.NaN;

    /// <summary>The effective size for the mean of these values, by Geyer's (1992) initial monotone sequence.</summary>
    public static double Basic(SplitChains halves)
    {
        var length = halves.Length;
        if (length < 3 || !Moments.Vary(halves.Values))
            return double.NaN;

        var means = halves.Means();
        var autocovariance = new Autocovariance(halves, means);
        var within = autocovariance.At(0) * length / (length - 1);
        var total = autocovariance.At(0) + Moments.Variance(means);

        var (lag, even, odd) = (0, 1.0, Correlation(1));
        var (sum, smallestPair) = (0.0, double.PositiveInfinity);
        while (lag < length - 5 && even + odd > 0)
        {
            smallestPair = Math.Min(smallestPair, even + odd);
            sum += smallestPair;
            lag += 2;
            (even, odd) = (Correlation(lag), Correlation(lag + 1));
        }

        // The last even lag steadies the estimate for antithetic chains, and the floor caps it.
        var time = lag == 0 ? 2 : -1 + 2 * sum + (even > 0 || even + odd >= 0 ? even : 0);
        return halves.Values.Length / Math.Max(time, 1 / Math.Log10(halves.Values.Length));

        double Correlation(int at) => 1 - (within - autocovariance.At(at)) / total;
    }

    private static double OfQuantile(RankedDraws draws, double p)
    {
        var (quantile, values) = (Quantile.OfSorted(draws.Sorted, p), draws.Split.Values);
        var below = new double[values.Length];
        for (var i = 0; i < below.Length; i++)
            below[i] = values[i] <= quantile ? 1 : 0;
        return Basic(draws.Split with { Values = below });
    }
}
