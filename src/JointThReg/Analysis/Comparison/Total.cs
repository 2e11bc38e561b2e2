using MathNet.Numerics.Statistics;

namespace JointThReg.Analysis.Comparison;

/// <summary>A sum over subjects, and its standard error with the subjects as a sample.</summary>
internal readonly record struct Total(double Value, double Se)
{
    public static Total Of(IEnumerable<double> terms)
    {
        double[] all = [.. terms];
        return new(all.Sum(), Math.Sqrt(all.Length * all.Variance()));
    }
}
