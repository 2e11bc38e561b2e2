using MathNet.Numerics.Distributions;

namespace JointThReg.Analysis.Checks;

/// <summary>One statistic of the data beside the same statistic of data replicated from the model.</summary>
/// <param name="Name">As checks.csv has it.</param>
/// <param name="Marker">Empty for a check of the event.</param>
/// <param name="Observed">The median over draws, as censored values and the parameters change with the draw.</param>
/// <param name="PValue">The probability that the replicated statistic is the larger.</param>
internal sealed record CheckResult(
    string Name,
    string Marker,
    double Observed,
    Estimate Replicated,
    double PValue,
    bool IsFlagged
)
{
    public const string MedianP = "subject_p_median";
    public const string CentralP = "subject_p_central_share";
    public const string ExtremeP = "subject_p_extreme_share";
    public const string Trend = "residual_trend";
    public const string Serial = "residual_serial_correlation";
    public const string MedianEventTime = "median_event_time";
    public const string EventsBy = "events_by";
    public const string Distribution = "event_time_distribution";
    public const string Hazard = "hazard_shape";

    /// <summary>The share of the replicated statistic's distribution, over both tails if both count, that is flagged.</summary>
    public const double Level = 0.01;

    /// <summary>On the user's clock, for <see cref="EventsBy"/>.</summary>
    public double Time { get; init; } = double.NaN;

    /// <summary>Empty, unless it is a check of one of competing causes.</summary>
    public string Cause { get; init; } = "";

    /// <summary>A p-value that cannot be computed is flagged too.</summary>
    public static CheckResult TwoSided(
        string name,
        string marker,
        double observed,
        Estimate replicated,
        double p
    ) => new(name, marker, observed, replicated, p, !(Math.Min(p, 1 - p) >= Level / 2));

    /// <summary>
    /// For a statistic that, given any one draw, is chi-square in replicated data (Yuan and Johnson 2012 call it
    /// pivotal). Its tail is known, so no data need be replicated, and a few draws are enough.
    /// </summary>
    public static CheckResult OfChiSquare(string name, string marker, double[] statistics, int freedom)
    {
        var p = statistics.Average(statistic => ChiSquare.Tail(freedom, statistic));
        var replicated = new Estimate(freedom, Quantile(0.025), Quantile(0.5), Quantile(0.975));
        return new(name, marker, Estimate.Of(statistics).Median, replicated, p, !(p >= Level));

        double Quantile(double share) => ChiSquared.InvCDF(freedom, share);
    }

    /// <summary>A description of the subjects' p-values, which has none of its own.</summary>
    public static CheckResult Summary(string name, string marker, double value, bool isFlagged = false) =>
        new(name, marker, value, Estimate.Of([]), double.NaN, isFlagged);
}
