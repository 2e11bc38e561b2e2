namespace JointThReg.Analysis.Checks;

/// <summary>Up to ten ranges that hold about equal numbers of values, and ten or more. Tied values stay together.</summary>
internal static class EqualBins
{
    /// <returns>Where each bin but the first starts: halfway between two values, which allows for their rounding.</returns>
    public static double[] Cuts(double[] values)
    {
        Array.Sort(values);
        var (count, cuts, start) = (Math.Min(10, values.Length / 10), new List<double>(), 0);
        for (var i = 1; i < values.Length && count > 1; i++)
        {
            var isDue = (long)i * count / values.Length > (long)start * count / values.Length;
            if (isDue && values[i] > values[i - 1] && i - start >= 10 && values.Length - i >= 10)
            {
                cuts.Add((values[i - 1] + values[i]) / 2);
                start = i;
            }
        }
        return [.. cuts];
    }

    public static int Find(double[] cuts, double value)
    {
        var bin = 0;
        while (bin < cuts.Length && value >= cuts[bin])
            bin++;
        return bin;
    }
}
