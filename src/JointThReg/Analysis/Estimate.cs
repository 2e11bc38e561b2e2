using JointThReg.Draws;

namespace JointThReg.Analysis;

/// <summary>A quantity's posterior mean, median and central 95% interval. NaN stands for undefined.</summary>
internal readonly record struct Estimate(double Mean, double Lower, double Median, double Upper)
{
    /// <summary>Sorts <paramref name="draws"/> in place. One infinite draw leaves the mean undefined.</summary>
    public static Estimate Of(double[] draws)
    {
        if (draws.Length == 0)
            return new(double.NaN, double.NaN, double.NaN, double.NaN);
        Array.Sort(draws);
        var mean = draws.Average();
        return new(
            double.IsFinite(mean) ? mean : double.NaN,
            Quantile.OfSorted(draws, 0.025),
            Quantile.OfSorted(draws, 0.5),
            Quantile.OfSorted(draws, 0.975)
        );
    }
}
