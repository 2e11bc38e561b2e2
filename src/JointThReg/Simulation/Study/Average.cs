using JointThReg.Numerics;

namespace JointThReg.Simulation.Study;

/// <summary>A figure over replicates and its Monte Carlo standard error.</summary>
internal readonly record struct Average(double Value, double Error)
{
    public static Average Undefined { get; } = new(double.NaN, double.NaN);

    public static Average Of(IReadOnlyCollection<double> values) =>
        Scale.Of(values) is var (mean, sd) && values.Count > 0
            ? new(mean, sd / Math.Sqrt(values.Count))
            : Undefined;

    public static Average Percent(int count, int total)
    {
        var share = (double)count / total;
        return new(100.0 * count / total, 100 * Math.Sqrt(share * (1 - share) / total));
    }

    /// <summary>By the delta method.</summary>
    public Average Root() => new(Math.Sqrt(Value), Error / (2 * Math.Sqrt(Value)));
}
