using System.Numerics.Tensors;

namespace JointThReg.Draws;

internal static class Moments
{
    private const double Epsilon = 2.220446049250313e-16;

    /// <summary>Corrected in a second pass, so that equal values have exactly their own mean.</summary>
    public static double Mean(ReadOnlySpan<double> values)
    {
        var mean = TensorPrimitives.Sum(values) / values.Length;
        if (!double.IsFinite(mean))
            return mean;
        var error = 0.0;
        foreach (var value in values)
            error += value - mean;
        return mean + error / values.Length;
    }

    /// <summary>With divisor n − 1; NaN for fewer than two values.</summary>
    public static double Variance(ReadOnlySpan<double> values)
    {
        var (mean, sum) = (Mean(values), 0.0);
        foreach (var value in values)
            sum += (value - mean) * (value - mean);
        return values.Length < 2 ? double.NaN : sum / (values.Length - 1);
    }

    /// <summary>
    /// Whether the values are finite and not all the same. posterior calls any range under 2.2e-16 constant;
    /// below 1 that bound is relative here, because a coefficient of days to the fifth power is smaller still.
    /// </summary>
    public static bool Vary(ReadOnlySpan<double> values)
    {
        if (values.IsEmpty)
            return false;
        var (min, max) = (TensorPrimitives.Min(values), TensorPrimitives.Max(values));
        var size = Math.Min(1, Math.Max(Math.Abs(min), Math.Abs(max)));
        return double.IsFinite(max - min) && max > min && max - min >= Epsilon * size;
    }
}
