using System.Numerics.Tensors;

namespace JointThReg.Analysis.Verdicts;

/// <summary>Least squares within one subject, on the powers of time from 0 up, after whitening.</summary>
internal sealed class OwnFit
{
    /// <summary>The share of a column's length below which what is left of it is rounding error.</summary>
    private const double Negligible = 1e-7;

    private readonly List<double[]> _basis = [];

    public OwnFit(MarkerSeries series, int powers)
    {
        Series = series;
        var centre = series.Count > 0 ? series.Times.Average() : 0;
        for (var p = 0; p < powers; p++)
        {
            var rest = Residuals(j => Math.Pow(series.Times[j] - centre, p));
            if (TensorPrimitives.SumOfSquares<double>(rest) is > 0 and var squares)
                _basis.Add(Array.ConvertAll(rest, value => value / Math.Sqrt(squares)));
        }
    }

    public MarkerSeries Series { get; }

    /// <summary>Orthonormal.</summary>
    public IReadOnlyList<double[]> Basis => _basis;

    public int Freedom => Series.Count - _basis.Count;

    /// <summary>Exact zeros for a column that the powers explain.</summary>
    public double[] Residuals(Func<int, double> column)
    {
        var rest = Series.Whiten(column);
        var whole = TensorPrimitives.SumOfSquares<double>(rest);
        foreach (var unit in _basis)
            TensorPrimitives.MultiplyAdd<double>(unit, -TensorPrimitives.Dot<double>(unit, rest), rest, rest);
        if (TensorPrimitives.SumOfSquares<double>(rest) <= Negligible * Negligible * whole)
            Array.Clear(rest);
        return rest;
    }
}
