using System.Numerics.Tensors;
using JointThReg.Numerics;

namespace JointThReg.Analysis.Comparison;

/// <summary>Pareto-smoothed importance sampling (Vehtari, Simpson, Gelman, Yao and Gabry 2024), for draws taken as independent.</summary>
internal static class Psis
{
    private const int ShortestTail = 5;

    /// <summary>The Pareto k above which an estimate from this many draws is unreliable.</summary>
    public static double Limit(int draws) => Math.Min(0.7, 1 - 1 / Math.Log10(draws));

    /// <summary>Replaces the largest log ratios by a fitted tail's quantiles.</summary>
    /// <returns>The tail's shape k: infinite if it cannot be fitted, and NaN if the ratios are all equal.</returns>
    public static double Smooth(double[] logRatios)
    {
        var count = logRatios.Length;
        TensorPrimitives.Subtract<double>(logRatios, logRatios.Max(), logRatios);
        if (logRatios.Min() > -1e-12)
            return double.NaN;
        var length = (int)Math.Ceiling(Math.Min(0.2 * count, 3 * Math.Sqrt(count)));
        if (length < ShortestTail)
            return double.PositiveInfinity;

        int[] order = [.. Enumerable.Range(0, count).OrderBy(s => logRatios[s])];
        var (tail, cutoff) = (order[^length..], Math.Exp(logRatios[order[^(length + 1)]]));
        var (shape, scale) = FitPareto(Array.ConvertAll(tail, s => Math.Exp(logRatios[s]) - cutoff));
        if (!double.IsFinite(shape))
            return double.PositiveInfinity;
        foreach (var (rank, s) in tail.Index())
        {
            var quantile = scale * NearZero.Expm1(-shape * NearZero.Log1p(-(rank + 0.5) / length)) / shape;
            logRatios[s] = Math.Min(0, Math.Log(cutoff + quantile));
        }
        return shape;
    }

    public static double LogSumExp(IReadOnlyList<double> logs)
    {
        var largest = logs.Max();
        return largest + Math.Log(logs.Sum(log => Math.Exp(log - largest)));
    }

    /// <summary>Zhang and Stephens's (2009) estimate, with the shape drawn towards ½ as if by ten more values.</summary>
    private static (double Shape, double Scale) FitPareto(double[] sorted)
    {
        var (count, quartile) = (sorted.Length, sorted[(int)(sorted.Length / 4.0 + 0.5) - 1]);
        var nodes = 30 + (int)Math.Sqrt(count);
        double[] grid =
        [
            .. Enumerable
                .Range(0, nodes)
                .Select(j => 1 / sorted[^1] + (1 - Math.Sqrt(nodes / (j + 0.5))) / (3 * quartile)),
        ];
        double[] profile =
        [
            .. from theta in grid let k = ShapeAt(theta) select count * (Math.Log(-theta / k) - k - 1),
        ];
        var total = LogSumExp(profile);
        var mean = grid.Zip(profile, (theta, log) => theta * Math.Exp(log - total)).Sum();
        var shape = ShapeAt(mean);
        return ((count * shape + 5) / (count + 10), -shape / mean);

        double ShapeAt(double theta) => sorted.Average(value => NearZero.Log1p(-theta * value));
    }
}
