using System.Text.Json.Serialization;
using JointThReg.Draws;

namespace JointThReg.Analysis;

/// <summary>A quantity's posterior mean, median and central 95% interval. NaN stands for undefined.</summary>
internal readonly record struct Estimate(double Mean, double Lower, double Median, double Upper)
{
    /// <summary>The posterior mean; where some draws are infinite there is none, and it is the posterior median.</summary>
    [JsonIgnore]
    public double Centre => double.IsNaN(Mean) ? Median : Mean;

    /// <summary>In another unit.</summary>
    public Estimate Times(double factor) => Map(value => value * factor);

    /// <summary>The same four points, on an axis that rises with this one.</summary>
    public Estimate Map(Func<double, double> scale) =>
        new(scale(Mean), scale(Lower), scale(Median), scale(Upper));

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
