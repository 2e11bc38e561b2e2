using JointThReg.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Sampling.Nuts;

/// <summary>
/// A metric from the curvature at one point, for the start of warm-up when there are no draws to learn from. It
/// costs one gradient for each dense coordinate.
/// </summary>
internal static class CurvatureMetric
{
    private const double Nudge = 1e-5;

    /// <summary>Far from the mode a direction may be flat; it is then taken to have this SD.</summary>
    private const double LargestSd = 1;

    public static Metric At(ILogDensity density, double[] position, Metric previous)
    {
        var dense = density.DenseDimension;
        var (moved, gradient, nudged) = (
            (double[])position.Clone(),
            new double[position.Length],
            new double[position.Length]
        );
        density.Evaluate(position, gradient);
        var curvature = Matrix<double>.Build.Dense(dense, dense);
        for (var j = 0; j < dense; j++)
        {
            moved[j] += Nudge;
            if (!double.IsFinite(density.Evaluate(moved, nudged)))
                return previous;
            moved[j] = position[j];
            for (var i = 0; i < dense; i++)
                curvature[i, j] = (gradient[i] - nudged[i]) / Nudge;
        }

        if (!curvature.ForAll(double.IsFinite))
            return previous;
        var root = curvature.MapEigenvalues(value =>
            1 / Math.Sqrt(Math.Abs(value) + 1 / (LargestSd * LargestSd))
        );
        return new(SymmetricMatrices.Triangular(root), previous.Scales);
    }
}
