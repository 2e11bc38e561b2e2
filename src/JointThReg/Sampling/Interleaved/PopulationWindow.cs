using System.Numerics.Tensors;
using JointThReg.Sampling.Nuts;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Sampling.Interleaved;

/// <summary>
/// Learns the population's metric from a window of warm-up, in the current metric's coordinates. The gradients give its spread given the
/// subjects, which limits the step. A direction in which the draws spread r times as far, in variance, gets √r times that variance.
/// </summary>
internal sealed class PopulationWindow(Metric metric)
{
    /// <summary>How many draws the gradients' estimate counts for.</summary>
    private const double PriorDraws = 10;

    /// <summary>A gradient counts as no more than this many typical ones: a rare narrow place is left to a smaller step.</summary>
    private const double MostWeight = 3;

    private readonly int _size = metric.Factor.RowCount;
    private readonly double[] _products = new double[metric.Factor.RowCount * metric.Factor.RowCount];
    private readonly List<double[]> _draws = [];
    private int _gradients;
    private double _logTypical;

    public void AddGradient(double[] whitened)
    {
        var squares = TensorPrimitives.SumOfSquares<double>(whitened);
        if (!double.IsNormal(squares))
            return;
        _logTypical += (Math.Log(squares) - _logTypical) / Math.Min(++_gradients, 50);
        var weight = Math.Min(1, MostWeight * Math.Exp(_logTypical) / squares);
        for (var i = 0; i < _size; i++)
        {
            var row = _products.AsSpan(i * _size, _size);
            TensorPrimitives.MultiplyAddEstimate(whitened, weight * whitened[i], row, row);
        }
    }

    public void AddDraw(double[] position)
    {
        _draws.Add(new double[_size]);
        metric.ToWhitened(position[.._size], _draws[^1]);
    }

    public void SaveOrRestore(StateFile file)
    {
        file.Fill(_products);
        file.List(_draws, [], file.Array);
        file.Field(ref _gradients);
        file.Field(ref _logTypical);
    }

    /// <returns>The new metric, and the factor that keeps a step's error in energy as it was.</returns>
    public (Metric Metric, double StepFactor) Estimate()
    {
        var identity = Matrix<double>.Build.DenseIdentity(_size);
        var precision =
            (Matrix<double>.Build.Dense(_size, _size, _products) + _size * identity) / (_gradients + _size);
        var draws = precision.MapEigenvalues(Math.Sqrt) * Matrix<double>.Build.DenseOfColumnArrays(_draws);
        var mean = draws.RowSums() / _draws.Count;
        draws.MapIndexedInplace((i, _, value) => value - mean[i]);
        var ratios =
            (draws.TransposeAndMultiply(draws) + PriorDraws * identity) / (_draws.Count + PriorDraws);
        var stretch = ratios.MapEigenvalues(ratio => Math.Pow(Math.Max(ratio, 1), 0.25));

        var scale = 1 / Stiffness(stretch * stretch);
        var factor = SymmetricMatrices.Triangular(
            scale * metric.Factor * precision.MapEigenvalues(value => 1 / Math.Sqrt(value)) * stretch
        );
        return factor.ForAll(double.IsFinite) ? (new(factor, []), Stiffness(precision)) : (metric, 1);
    }

    /// <summary>A step's error in energy grows as the sixth power of each frequency, so the best step is a constant over this.</summary>
    private double Stiffness(Matrix<double> precision) =>
        Math.Pow(precision.Power(3).Trace() / _size, 1.0 / 6);
}
