namespace JointThReg.Draws;

/// <summary>Rank-normalised split R-hat (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021).</summary>
internal static class Rhat
{
    /// <summary>The worse of the chains' disagreement in location and in spread; NaN where undefined.</summary>
    public static double Of(RankedDraws draws) =>
        draws.Folded() is { } folded ? Math.Max(Basic(draws.Normalised), Basic(folded)) : double.NaN;

    private static double Basic(SplitChains halves)
    {
        if (!Moments.Vary(halves.Values))
            return double.NaN;
        var within = 0.0;
        for (var half = 0; half < halves.Count; half++)
            within += Moments.Variance(halves[half]) / halves.Count;
        var between = Moments.Variance(halves.Means());
        return Math.Sqrt((halves.Length - 1.0) / halves.Length + between / within);
    }
}
