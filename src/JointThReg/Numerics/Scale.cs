using MathNet.Numerics.Statistics;

namespace JointThReg.Numerics;

internal readonly record struct Scale(double Mean, double Sd)
{
    public static Scale Of(IEnumerable<double> values)
    {
        var statistics = new RunningStatistics(values);
        return new(statistics.Mean, statistics.StandardDeviation);
    }

    public double Standardise(double value) => (value - Mean) / Sd;
}
