using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Sampling.Nuts;

/// <summary>
/// Learns a metric from a window of draws: the geometric mean of the draws' covariance and the inverse of the
/// gradients' (as in nutpie), whose errors largely cancel. It works in the
/// current metric's coordinates, and shrinks both towards it.
/// </summary>
internal sealed class MetricWindow(Metric metric)
{
    /// <summary>How many draws the current metric counts for.</summary>
    private const double PriorDraws = 10;

    private readonly Moments _positions = new(metric.Factor.RowCount, metric.Scales.Length);
    private readonly Moments _gradients = new(metric.Factor.RowCount, metric.Scales.Length);

    public void Add(PhasePoint point)
    {
        _positions.Add(point.Position);
        _gradients.Add(point.Gradient);
    }

    public void SaveOrRestore(StateFile file)
    {
        _positions.SaveOrRestore(file);
        _gradients.SaveOrRestore(file);
    }

    public Metric Estimate()
    {
        var prior = PriorDraws * Matrix<double>.Build.DenseIdentity(metric.Factor.RowCount);
        var covariance = SymmetricMatrices.GeometricMean(_positions.Dense + prior, _gradients.Dense + prior);
        var factor = SymmetricMatrices.Triangular(metric.Factor * covariance.MapEigenvalues(Math.Sqrt));
        var scales = new double[metric.Scales.Length];
        for (var i = 0; i < scales.Length; i++)
            scales[i] =
                metric.Scales[i]
                * Math.Sqrt(
                    Math.Sqrt((_positions.Diagonal[i] + PriorDraws) / (_gradients.Diagonal[i] + PriorDraws))
                );
        return factor.ForAll(double.IsFinite) && scales.All(double.IsNormal) ? new(factor, scales) : metric;
    }

    /// <summary>Running sums of products about the mean (Welford).</summary>
    private sealed class Moments(int dense, int rest)
    {
        private readonly double[] _mean = new double[dense + rest];
        private int _count;

        public Matrix<double> Dense { get; } = Matrix<double>.Build.Dense(dense, dense);

        public double[] Diagonal { get; } = new double[rest];

        public void SaveOrRestore(StateFile file)
        {
            file.Field(ref _count);
            file.Fill(_mean);
            file.Fill(Dense.AsColumnMajorArray());
            file.Fill(Diagonal);
        }

        public void Add(double[] values)
        {
            var share = 1.0 / ++_count;
            for (var i = 0; i < dense; i++)
            for (var j = 0; j < dense; j++)
                Dense[j, i] += (1 - share) * (values[i] - _mean[i]) * (values[j] - _mean[j]);
            for (var i = 0; i < values.Length; i++)
            {
                var gap = values[i] - _mean[i];
                _mean[i] += share * gap;
                if (i >= dense)
                    Diagonal[i - dense] += (1 - share) * gap * gap;
            }
        }
    }
}
