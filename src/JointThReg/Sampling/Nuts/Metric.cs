using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Sampling.Nuts;

/// <summary>
/// The inverse metric, as a linear map from whitened coordinates to the position: a Cholesky factor on the leading
/// coordinates and a scale on each of the rest.
/// </summary>
internal sealed class Metric(Matrix<double> factor, double[] scales)
{
    private readonly int _dense = factor.RowCount;
    private readonly double[] _rows = factor.ToRowMajorArray();
    private readonly double[] _columns = factor.ToColumnMajorArray();

    public Matrix<double> Factor { get; } = factor;

    public double[] Scales { get; } = scales;

    public static Metric Identity(int dense, int dimension) =>
        new(Matrix<double>.Build.DenseIdentity(dense), [.. Enumerable.Repeat(1.0, dimension - dense)]);

    /// <returns>The metric that the file holds.</returns>
    public Metric SaveOrRestore(StateFile file) =>
        new(Matrix<double>.Build.Dense(_dense, _dense, file.Array(_columns)), file.Array(Scales));

    public void ToPosition(double[] whitened, double[] position)
    {
        ToPosition(whitened, position, 0, _dense);
        ToPosition(whitened, position, _dense, Scales.Length);
    }

    /// <summary>For a range that is either all the leading coordinates or some of the rest.</summary>
    public void ToPosition(double[] whitened, double[] position, int start, int length) =>
        Multiply(_rows, whitened, position, start, length);

    /// <inheritdoc cref="ToPosition(double[], double[], int, int)"/>
    public void ToWhitenedGradient(double[] gradient, double[] whitened, int start, int length) =>
        Multiply(_columns, gradient, whitened, start, length);

    public void ToWhitened(double[] position, double[] whitened)
    {
        for (var i = 0; i < _dense; i++)
            whitened[i] =
                (position[i] - TensorPrimitives.Dot(_rows.AsSpan(i * _dense, i), whitened.AsSpan(0, i)))
                / Factor[i, i];
        TensorPrimitives.Divide(position.AsSpan(_dense), Scales, whitened.AsSpan(_dense));
    }

    private void Multiply(double[] matrix, double[] source, double[] target, int start, int length)
    {
        if (start >= _dense)
            TensorPrimitives.Multiply(
                source.AsSpan(start, length),
                Scales.AsSpan(start - _dense, length),
                target.AsSpan(start, length)
            );
        else
            for (var i = 0; i < _dense; i++)
                target[i] = TensorPrimitives.Dot(matrix.AsSpan(i * _dense, _dense), source.AsSpan(0, _dense));
    }
}
