using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Numerics;

namespace JointThReg.Analysis.Checks;

/// <summary>
/// A visit's standardised residuals, in a model without serial correlation. Censored values are drawn from their joint normal distribution,
/// given the visit's observed values and that each lies beyond its limit.
/// </summary>
internal sealed class VisitResiduals(int markers, SeededRandom random)
{
    private const int Tries = 20;
    private const int GibbsSweeps = 100;

    /// <summary>Correlations are stored as floats, which may round to ±1.</summary>
    private const double LeastVariance = 1e-12;

    // All by position: the visit's observed markers, then its censored ones.
    private readonly int[] _marker = new int[markers];
    private readonly double[] _limit = new double[markers];
    private readonly double[] _side = new double[markers];
    private readonly double[] _value = new double[markers];
    private readonly double[] _white = new double[markers];
    private readonly double[] _factor = new double[markers * markers];
    private int _observed;
    private int _count;

    /// <param name="residuals">One for each marker; that of a missing one is left as it was.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(JointDraw draw, int subject, Visit visit, Span<double> residuals)
    {
        var censored = false;
        for (var q = 0; q < markers; q++)
            if (visit.Markers[q] is { IsMissing: false } measured)
            {
                residuals[q] = draw.Residual(subject, q, visit);
                censored |= measured.IsCensored;
            }
        if (!censored)
            return;

        _count = 0;
        Gather(visit, residuals, censored: false);
        _observed = _count;
        Gather(visit, residuals, censored: true);
        Factor(draw, subject);
        if (!TryExact())
            Gibbs(draw, subject);
        for (var k = _observed; k < _count; k++)
            residuals[_marker[k]] = _value[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(Visit visit, Span<double> residuals, bool censored)
    {
        for (var q = 0; q < markers; q++)
            if (visit.Markers[q] is { IsMissing: false } measured && measured.IsCensored == censored)
            {
                (_marker[_count], _limit[_count]) = (q, residuals[q]);
                _side[_count++] = measured.Kind == MeasurementKind.BelowLimit ? -1 : 1;
            }
    }

    /// <summary>The Cholesky factor of D in this order, and the independent normals behind the observed values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Factor(JointDraw draw, int subject)
    {
        for (var k = 0; k < _count; k++)
        {
            for (var l = 0; l <= k; l++)
            {
                var rest = Correlation(draw, subject, k, l);
                for (var j = 0; j < l; j++)
                    rest -= _factor[k * markers + j] * _factor[l * markers + j];
                _factor[k * markers + l] = l < k ? rest / Sd(l) : Math.Sqrt(Math.Max(rest, LeastVariance));
            }
            _value[k] = _limit[k];
            _white[k] = (_limit[k] - Mean(k)) / Sd(k);
        }
    }

    /// <summary>Draws the first censored value beyond its limit, and the others freely until they are beyond theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryExact()
    {
        for (var attempt = 0; attempt < Tries; attempt++)
        {
            var accepted = true;
            for (var k = _observed; k < _count && accepted; k++)
            {
                var mean = Mean(k);
                _white[k] = k == _observed ? Beyond(k, mean, Sd(k)) : random.NextNormal();
                _value[k] = mean + Sd(k) * _white[k];
                accepted = k == _observed || _side[k] * (_value[k] - _limit[k]) >= 0;
            }
            if (accepted)
                return true;
        }
        return false;
    }

    /// <summary>For several limits that are unlikely to be passed together.</summary>
    private void Gibbs(JointDraw draw, int subject)
    {
        Span<double> matrix = stackalloc double[_count * _count];
        for (var k = 0; k < _count; k++)
        {
            _value[k] = _limit[k];
            for (var l = 0; l < _count; l++)
                matrix[k * _count + l] = Correlation(draw, subject, k, l) + (k == l ? 1e-6 : 0);
        }
        // This leaves minus the precision matrix.
        SmallMatrix.Sweep(matrix, _count, _count);
        for (var sweep = 0; sweep < GibbsSweeps; sweep++)
        for (var k = _observed; k < _count; k++)
        {
            var row = matrix.Slice(k * _count, _count);
            var (mean, sd) = (
                _value[k] - SmallMatrix.Dot(row, _value.AsSpan(0, _count)) / row[k],
                Math.Sqrt(-1 / row[k])
            );
            _value[k] = mean + sd * Beyond(k, mean, sd);
        }
    }

    /// <summary>A standard normal that puts value k beyond its limit.</summary>
    private double Beyond(int k, double mean, double sd) =>
        _side[k] * TruncatedNormal.Above(_side[k] * (_limit[k] - mean) / sd, random);

    private double Correlation(JointDraw draw, int subject, int k, int l) =>
        k == l ? 1 : draw.Correlation(subject, _marker[k], _marker[l]);

    /// <summary>Of value k, given those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Mean(int k)
    {
        var sum = 0.0;
        for (var l = 0; l < k; l++)
            sum += _factor[k * markers + l] * _white[l];
        return sum;
    }

    private double Sd(int k) => _factor[k * markers + k];
}
