using JointThReg.Model.Markers;
using JointThReg.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>
/// One marker's sigma and Omega, from the SDs and correlations of its random effects in the
/// <see cref="TimeBasis"/>. The data tell those apart far better than the effects at an origin outside the visits.
/// </summary>
/// <remarks>
/// The effects in the time basis are L z, with z independent standard normals and L lower triangular; in powers of
/// time they are Mᵀ L z, with M the basis's powers; and the marker's terms of W are C z, with C that matrix's rows
/// scaled to unit length.
/// </remarks>
internal sealed class EffectsTransform(int count, TimeBasis basis)
{
    private readonly Real[,] _factor = new Real[count, count];
    private readonly Real[,] _inverse = new Real[count, count];
    private readonly Real[,] _inPowers = new Real[count, count];

    public Real[] Sigma { get; } = new Real[count];

    /// <summary>log det L.</summary>
    public Real LogScale { get; private set; }

    /// <summary>log det C, which is half of log det Omega.</summary>
    public Real LogVolume { get; private set; }

    /// <summary>The atanh of each partial correlation, row by row, of the covariance that has this Cholesky factor.</summary>
    public static Real[] Partials(Matrix<double> factor) =>
        [
            .. from k in Enumerable.Range(0, factor.RowCount)
            from l in Enumerable.Range(0, k)
            select (Real)Math.Asinh(factor[k, l] / factor.Row(k, l + 1, k - l).L2Norm()),
        ];

    /// <summary>Returns the log Jacobian to sigma and Omega.</summary>
    /// <param name="partials">As <see cref="Partials"/>.</param>
    public Real Apply(ReadOnlySpan<Real> logSds, ReadOnlySpan<Real> partials)
    {
        var jacobian = ReadFactor(logSds, partials);
        LogVolume = LogScale;
        for (var p = 0; p < count; p++)
        {
            Real variance = 0;
            for (var j = 0; j < count; j++)
            {
                _inPowers[p, j] = 0;
                for (var i = Math.Max(p, j); i < count; i++)
                    _inPowers[p, j] += basis.Powers[i, p] * _factor[i, j];
                variance += _inPowers[p, j].Square();
            }
            Sigma[p] = variance.Sqrt();
            var logSigma = Sigma[p].Log();
            LogVolume += Math.Log(basis.Powers[p, p]) - logSigma;
            // The two covariances are linear in each other, and each has Π SD^P as the Jacobian of its SDs and correlations.
            jacobian += count * (logSds[p] - logSigma);
        }
        return jacobian;
    }

    /// <summary>Applies the coordinates that give this sigma and Omega.</summary>
    /// <param name="unit">Of each sigma.</param>
    public void Restore(double[] sigma, double[,] omega, Func<int, double> unit)
    {
        var toTerms = Matrix<double>.Build.Dense(count, count, (p, j) =>
            basis.Powers[j, p] * unit(p) / sigma[p]
        );
        var root = toTerms.Solve(
            NumericalException.CholeskyOrThrow(Matrix<double>.Build.DenseOfArray(omega)).Factor
        );
        var factor = NumericalException.CholeskyOrThrow(root.TransposeAndMultiply(root)).Factor;
        Apply([.. factor.RowNorms(2).Select(sd => (Real)Math.Log(sd))], Partials(factor));
    }

    public double Omega(int p, int r)
    {
        var covariance = 0.0;
        for (var j = 0; j < count; j++)
            covariance += _inPowers[p, j].Value * _inPowers[r, j].Value;
        return covariance / (Sigma[p].Value * Sigma[r].Value);
    }

    /// <summary>An entry of L⁻¹, for k ≤ j.</summary>
    public Real Inverse(int j, int k) => _inverse[j, k];

    /// <summary>An entry of C.</summary>
    public double Root(int p, int j) => _inPowers[p, j].Value / Sigma[p].Value;

    /// <summary>An entry of the precision of the effects in the time basis, for k ≤ j.</summary>
    public Real Precision(int j, int k)
    {
        Real sum = 0;
        for (var i = j; i < count; i++)
            sum += _inverse[i, j] * _inverse[i, k];
        return sum;
    }

    /// <summary>From coefficients of z, in <paramref name="coefficients"/>, to those of W there and of the effects in the time basis.</summary>
    public void Unwhiten(Span<Real> coefficients, Span<Real> loadings)
    {
        for (var j = 0; j < count; j++)
        {
            loadings[j] = 0;
            for (var i = j; i < count; i++)
                loadings[j] += _inverse[i, j] * coefficients[i];
        }
        for (var p = 0; p < count; p++)
        {
            var rest = loadings[p];
            for (var r = 0; r < p; r++)
                rest -= basis.Powers[p, r] * coefficients[r];
            coefficients[p] = rest / basis.Powers[p, p];
        }
        for (var p = 0; p < count; p++)
            coefficients[p] *= Sigma[p];
    }

    /// <summary>From coefficients of W to those of the effects in the time basis.</summary>
    public void Load(ReadOnlySpan<Real> coefficients, Span<Real> loadings)
    {
        for (var j = 0; j < count; j++)
        {
            loadings[j] = 0;
            for (var p = 0; p <= j; p++)
                loadings[j] += basis.Powers[j, p] * coefficients[p] / Sigma[p];
        }
    }

    /// <summary>The coefficient of one z, from those of the effects in the time basis.</summary>
    public Real Whitened(ReadOnlySpan<Real> loadings, int j)
    {
        Real sum = 0;
        for (var i = j; i < count; i++)
            sum += _factor[i, j] * loadings[i];
        return sum;
    }

    /// <summary>By the canonical partial correlations of Lewandowski, Kurowicka and Joe (2009).</summary>
    private Real ReadFactor(ReadOnlySpan<Real> logSds, ReadOnlySpan<Real> partials)
    {
        Real jacobian = 0;
        LogScale = 0;
        for (int k = 0, next = 0; k < count; k++)
        {
            var length = logSds[k].Exp();
            jacobian += logSds[k];
            for (var l = 0; l < k; l++, next++)
            {
                var cosh = partials[next].Cosh();
                length /= cosh;
                _factor[k, l] = length * partials[next].Sinh();
                jacobian -= (count - l) * cosh.Log();
            }
            (_factor[k, k], _inverse[k, k]) = (length, 1 / length);
            LogScale += length.Log();

            for (var l = 0; l < k; l++)
            {
                Real sum = 0;
                for (var i = l; i < k; i++)
                    sum += _factor[k, i] * _inverse[i, l];
                _inverse[k, l] = -sum / length;
            }
        }
        return jacobian;
    }
}
