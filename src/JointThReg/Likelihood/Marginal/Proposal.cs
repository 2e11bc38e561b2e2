using JointThReg.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Likelihood.Marginal;

/// <summary>A multivariate t. Its tails are heavier than any one latent value's.</summary>
internal sealed class Proposal
{
    private const int Freedom = 8;

    /// <summary>The scale matrix as a share of the covariance to cover; the t's own variance is 4/3 of its scale's.</summary>
    private const double Share = 0.85;

    private readonly double[] _mean;
    private readonly Matrix<double> _covariance;
    private readonly double[] _normals;
    private readonly double _logPeak;

    public Proposal(double[] mean)
        : this(mean, Matrix<double>.Build.DenseIdentity(mean.Length)) { }

    private Proposal(double[] mean, Matrix<double> covariance)
    {
        var cholesky = NumericalException.CholeskyOrThrow(Share * covariance);
        (_mean, _covariance, Factor, _normals) = (
            mean,
            covariance,
            cholesky.Factor.ToRowArrays(),
            new double[mean.Length]
        );
        _logPeak =
            SpecialFunctions.GammaLn(0.5 * (Freedom + Dimension))
            - SpecialFunctions.GammaLn(0.5 * Freedom)
            - 0.5 * (Dimension * Math.Log(Freedom * Math.PI) + cholesky.DeterminantLn);
    }

    public int Dimension => _mean.Length;

    /// <summary>The rows of the scale matrix's Cholesky factor.</summary>
    public double[][] Factor { get; }

    public double LogDensity(ReadOnlySpan<double> point)
    {
        var squares = 0.0;
        for (var j = 0; j < _mean.Length; j++)
        {
            var rest = point[j] - _mean[j] - SmallMatrix.Dot(Factor[j].AsSpan(0, j), _normals.AsSpan(0, j));
            _normals[j] = rest / Factor[j][j];
            squares += _normals[j] * _normals[j];
        }
        return _logPeak - 0.5 * (Freedom + Dimension) * Math.Log(1 + squares / Freedom);
    }

    /// <summary>Draws a point and its mirror image about the mean, end to end, and returns their log density.</summary>
    public double DrawPair(SeededRandom random, Span<double> pair)
    {
        var chiSquare =
            -2
            * Math.Log(random.NextDouble() * random.NextDouble() * random.NextDouble() * random.NextDouble());
        var (stretch, squares) = (Math.Sqrt(Freedom / chiSquare), 0.0);
        for (var j = 0; j < _mean.Length; j++)
        {
            _normals[j] = random.NextNormal();
            squares += _normals[j] * _normals[j];
            var (row, step) = (Factor[j], 0.0);
            for (var k = 0; k <= j; k++)
                step += row[k] * _normals[k];
            (pair[j], pair[_mean.Length + j]) = (_mean[j] + stretch * step, _mean[j] - stretch * step);
        }
        return _logPeak - 0.5 * (Freedom + Dimension) * Math.Log(1 + squares / chiSquare);
    }

    /// <summary>The proposal with the weighted points' mean and covariance.</summary>
    /// <param name="weights">They sum to 1.</param>
    public Proposal Matching(ReadOnlySpan<double> points, double[] weights)
    {
        var size = Dimension;
        var (mean, gap, sums) = (new double[size], new double[size], new double[size * size]);
        for (var i = 0; i < weights.Length; i++)
        for (var j = 0; j < size; j++)
            mean[j] += weights[i] * points[i * size + j];
        for (var i = 0; i < weights.Length; i++)
        {
            for (var j = 0; j < size; j++)
                gap[j] = points[i * size + j] - mean[j];
            SmallMatrix.AddOuter(sums, gap, weights[i]);
        }

        // The old covariance counts as a few points, which keeps the new one of full rank.
        var kept = 2.0 * size / (2.0 * size + 1 / weights.Sum(weight => weight * weight));
        return new(mean, kept * _covariance + (1 - kept) * Matrix<double>.Build.Dense(size, size, sums));
    }
}
