using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Likelihood.Start;

/// <summary>
/// A few EM-like passes over one marker alone, with a variance for each subject and censored values at their
/// conditional means. It gives the chains' starting point and the <see cref="NormalApproximation"/>s, never a result.
/// </summary>
internal sealed class RoughMarkerFit
{
    private const int Passes = 20;

    private readonly int _fixed;
    private readonly int _random;

    /// <summary>The subjects' values, end to end; subject i's start at <c>_first[i]</c>.</summary>
    private readonly Measurement[] _values;
    private readonly int[] _first;
    private readonly double[] _basis;
    private readonly double[] _completed;
    private readonly double[] _residual;
    private readonly double[] _logVariance;

    public RoughMarkerFit(StandardCohort cohort, int marker, RoughMarkerFit? fitted = null)
    {
        var columns = new Dimensions(cohort.Shape).Columns[marker];
        (_fixed, _random) = (columns.Length, cohort.Shape.Markers[marker].Random);
        var subjects = cohort.Subjects;
        var visits = subjects.SelectMany(s => s.Visits).Where(v => !v.Markers[marker].IsMissing).ToArray();
        _values = Array.ConvertAll(visits, visit => visit.Markers[marker]);
        _first = new int[subjects.Count + 1];
        for (var i = 0; i < subjects.Count; i++)
            _first[i + 1] = _first[i] + subjects[i].Visits.Count(visit => !visit.Markers[marker].IsMissing);
        _basis = new double[visits.Length * _fixed];
        for (var j = 0; j < visits.Length; j++)
            cohort.RowOf(visits[j], columns).CopyTo(_basis, j * _fixed);
        _completed = Array.ConvertAll(_values, value => value.Value);
        _residual = new double[visits.Length];

        Mean = new double[_fixed];
        Covariance = Matrix<double>.Build.DenseDiagonal(_random, _random, p => p == 0 ? 0.5 : 0.1);
        (Hints, Freedom, _logVariance) = (
            new NormalApproximation[subjects.Count],
            new double[subjects.Count],
            new double[subjects.Count]
        );
        if (fitted is not null)
            (Mean, Covariance, Variances) = (fitted.Mean, fitted.Covariance, fitted.Variances);
        Array.Fill(_logVariance, Variances.Mean);
        for (var pass = 0; pass < Passes; pass++)
            Pass(withPopulation: fitted is null);
    }

    /// <summary>In the time basis.</summary>
    public double[] Mean { get; }

    /// <summary>Of the random effects in the time basis.</summary>
    public Matrix<double> Covariance { get; private set; }

    /// <summary>Gamma and Psi.</summary>
    public Scale Variances { get; private set; } = new(-1, 0.7);

    /// <summary>For each subject's log variance.</summary>
    public NormalApproximation[] Hints { get; }

    /// <summary>The share of each subject's values that its random effects leave for the residuals.</summary>
    public double[] Freedom { get; }

    /// <summary>The signed scale of a censored value's distance beyond its limit.</summary>
    public double Reach(int subject, MeasurementKind kind) =>
        Side(kind) * Math.Exp(0.5 * _logVariance[subject]);

    /// <summary>The residual of the subject's n-th value, in units of its SD.</summary>
    public double Residual(int subject, int n) =>
        _residual[_first[subject] + n] * Math.Exp(-0.5 * _logVariance[subject]);

    /// <summary>How far the subject's n-th value is expected to lie beyond its limit.</summary>
    public double Beyond(int subject, int n) =>
        _completed[_first[subject] + n] - _values[_first[subject] + n].Value;

    private static int Side(MeasurementKind kind) => kind == MeasurementKind.AboveLimit ? 1 : -1;

    private void Pass(bool withPopulation)
    {
        var precision = Covariance.Inverse().AsColumnMajorArray();
        var (moments, normal) = (new double[_random * _random], new double[(_fixed + 1) * (_fixed + 1)]);
        for (var i = 0; i < Hints.Length; i++)
            FitSubject(i, precision, moments, normal);
        if (!withPopulation)
            return;

        // Generalised least squares; the ridge stands in for the prior where the data say nothing.
        var system = Matrix<double>.Build.Dense(_fixed + 1, _fixed + 1, normal);
        var ridge = 1e-3 * Matrix<double>.Build.DenseIdentity(_fixed);
        var step = (system.SubMatrix(0, _fixed, 0, _fixed) + ridge).Solve(system.Column(_fixed, 0, _fixed));
        for (var k = 0; k < _fixed; k++)
            Mean[k] += step[k];
        Covariance =
            (
                Matrix<double>.Build.Dense(_random, _random, moments)
                + 0.05 * Matrix<double>.Build.DenseIdentity(_random)
            ) / (Hints.Length + 1);
        Variances = NormalApproximation.Pool(Hints, Variances);
    }

    private void FitSubject(int i, double[] precision, double[] moments, double[] normal)
    {
        // The mixed-model equations over [random effects, fixed effects, residual], swept on the first.
        var (order, weight) = (_random + _fixed + 1, Math.Exp(-_logVariance[i]));
        Span<double> matrix = stackalloc double[order * order];
        Span<double> row = stackalloc double[order];
        for (var j = _first[i]; j < _first[i + 1]; j++)
        {
            var basis = _basis.AsSpan(j * _fixed, _fixed);
            basis[.._random].CopyTo(row);
            basis.CopyTo(row[_random..]);
            row[^1] = _residual[j] = _completed[j] - SmallMatrix.Dot(basis, Mean);
            SmallMatrix.AddOuter(matrix, row, weight);
        }
        for (var k = 0; k < precision.Length; k++)
            matrix[k / _random * order + k % _random] += precision[k];
        SmallMatrix.Sweep(matrix, order, _random);

        var effects = matrix.Slice((order - 1) * order, _random);
        double used = _random;
        for (var k = 0; k < precision.Length; k++)
        {
            var covariance = -matrix[k / _random * order + k % _random];
            moments[k] += covariance + effects[k / _random] * effects[k % _random];
            used -= covariance * precision[k];
        }
        for (var k = 0; k < normal.Length; k++)
            normal[k] += matrix[(_random + k / (_fixed + 1)) * order + _random + k % (_fixed + 1)];
        FitVariance(i, effects, used);
    }

    private void FitVariance(int i, ReadOnlySpan<double> effects, double used)
    {
        var (count, sd, squares) = (_first[i + 1] - _first[i], Math.Exp(0.5 * _logVariance[i]), 0.0);
        for (var j = _first[i]; j < _first[i + 1]; j++)
        {
            _residual[j] -= SmallMatrix.Dot(effects, _basis.AsSpan(j * _fixed, _random));
            if (_values[j].IsCensored)
            {
                var (fit, side) = (_completed[j] - _residual[j], Side(_values[j].Kind));
                var bound = side * (_values[j].Value - fit) / sd;
                var hazard = Mills.Hazard(bound);
                _residual[j] = side * sd * hazard;
                _completed[j] = fit + _residual[j];
                squares += sd * sd * Math.Max(1 - hazard * (hazard - bound), 0) * Freedom[i];
            }
            squares += _residual[j] * _residual[j];
        }

        var freedom = Math.Max(count - used, 0);
        Freedom[i] = count == 0 ? 0 : freedom / count;
        Hints[i] = NormalApproximation.OfLogVariance(freedom, squares, Variances);
        _logVariance[i] = Math.Max(Hints[i].Posterior(Variances).Mean, -16);
    }
}
