using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Model.Markers;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;

namespace JointThReg.Model.Event;

/// <summary>
/// Averages the incidences over a cohort whose event is not one process that is linear in W. Each subject keeps their covariates, their site and the
/// time-varying covariates' values at the origin, and gets mirrored pairs of <see cref="NormalPoints"/> for the unseen terms.
/// </summary>
internal sealed class CohortSample
{
    private const int LeastPairs = 256;
    private const int CosineNodes = 12;

    private readonly SubjectLayout _row;
    private readonly IncidenceSum _sum;

    /// <summary>The columns of W that the points give.</summary>
    private readonly int[] _unseen;

    /// <summary>By run of the sequence, unseen term and point. Draws take the runs in turn, which averages their errors.</summary>
    private readonly double[][][] _normals;

    /// <summary>By column of W and then point: as the subjects have them, and as they are in use.</summary>
    private readonly double[][] _own;
    private readonly double[][] _columns;
    private readonly int[] _sites;
    private readonly double[] _weights;
    private readonly double[][] _regressions;

    /// <param name="times">From the origin, in rising order.</param>
    public CohortSample(
        IReadOnlyList<Subject> subjects,
        ModelShape shape,
        double[] times,
        int leastPairs = LeastPairs
    )
    {
        (_row, _sum) = (shape.Subject, new(times, shape.Causes.Count));
        _unseen =
        [
            .. Enumerable
                .Range(1, shape.Terms.Count)
                .Where(k => !_row.DesignColumns.Contains(k) && !_row.PaceColumns.Contains(k)),
        ];
        var pairs =
            subjects.Count
            * (int)Math.Ceiling((double)Math.Max(leastPairs, 2 * _unseen.Length) / subjects.Count);
        var points = (2 * pairs + Lanes.Width - 1) / Lanes.Width * Lanes.Width;
        _normals =
        [
            .. Enumerable
                .Range(0, Math.Clamp(8192 / pairs, 1, 16))
                .Select(run => NormalPoints.Of(_unseen.Length, pairs, run))
                .Select(run =>
                    _unseen
                        .Select((_, j) => ByPoint(p => (p % 2 == 0 ? 1 : -1) * run[p / 2 % pairs][j]))
                        .ToArray()
                ),
        ];
        _own =
        [
            .. Enumerable
                .Range(0, shape.Terms.Count + 1)
                .Select(k => ByPoint(p => Known(subjects[p / 2 % subjects.Count], k))),
        ];
        _columns = Array.ConvertAll(_own, _ => new double[points]);
        (_sites, _weights) = (
            ByPoint(p => subjects[p / 2 % subjects.Count].Site),
            ByPoint(p => p < 2 * pairs ? 0.5 / pairs : 0)
        );
        _regressions = [.. Enumerable.Range(0, 2 * shape.Causes.Count).Select(_ => new double[points])];

        T[] ByPoint<T>(Func<int, T> value) => [.. Enumerable.Range(0, points).Select(value)];

        double Known(Subject subject, int column) =>
            _row.CovariateColumns.Contains(column) ? subject.Covariates[column - _row.CovariateColumns.First]
            : _row.PaceColumns.Contains(column) ? subject.Path[0].Values[column - _row.PaceColumns.First]
            : 1;
    }

    /// <summary>Fewer for a large cohort, each of whose subjects is a point.</summary>
    public static int MaxDraws(Cohort cohort) => cohort.Subjects.Count > 5000 ? 200 : 500;

    /// <returns>By cause and then time.</returns>
    /// <param name="number">The draw's, which chooses the points.</param>
    /// <param name="set">The columns of W that everybody has as in <paramref name="values"/>.</param>
    public double[][] Incidence(
        Population draw,
        int number,
        IEnumerable<int> set,
        double[] values,
        StatedPath path
    )
    {
        for (var k = 0; k < _own.Length; k++)
            _own[k].CopyTo(_columns[k], 0);
        SetUnseen(draw, _normals[number % _normals.Length]);
        foreach (var column in set)
            Array.Fill(_columns[column], values[column]);
        foreach (var (column, modifier, modifierCentre, other, otherCentre) in _row.Products)
            for (var p = 0; p < _weights.Length; p++)
                _columns[column][p] =
                    (_columns[modifier][p] - modifierCentre) * (_columns[other][p] - otherCentre);
        foreach (var (c, cause) in draw.Causes.Index())
        {
            Regress(cause.Alpha, cause.SiteStart, _regressions[2 * c]);
            Regress(cause.Eta, cause.SiteDrift, _regressions[2 * c + 1]);
        }
        // NaN stands for the value that each subject has.
        AddAll(draw, path.After([new(0, [.. Enumerable.Repeat(double.NaN, _row.PaceColumns.Count)])]));
        return _sum.Take();
    }

    private void SetUnseen(Population draw, double[][] normals)
    {
        for (var j = 0; j < _unseen.Length; j++)
            normals[j].CopyTo(_columns[_unseen[j]], 0);
        if (_row.MarkerTerms == 0)
            return;
        var factor = MathNet
            .Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfArray(draw.TermCorrelation())
            .Cholesky()
            .Factor;
        for (var j = 0; j < _row.MarkerTerms; j++)
        {
            TensorPrimitives.Multiply<double>(normals[j], factor[j, j], _columns[j + 1]);
            for (var k = 0; k < j; k++)
                TensorPrimitives.MultiplyAdd<double>(
                    normals[k],
                    factor[j, k],
                    _columns[j + 1],
                    _columns[j + 1]
                );
        }
        for (var j = 0; j < _row.CorrelationColumns.Count; j++)
        {
            var (column, below) = (_columns[_row.CorrelationColumns[j]], 0.0);
            var pair = draw.Shape.Terms[_row.CorrelationColumns[j] - 1].Source;
            var nodes = CorrelationTerm.Nodes(draw.A[pair], draw.B[pair], CosineNodes);
            double[] cuts =
            [
                .. nodes.SkipLast(1).Select(node => Normal.InvCDF(0, 1, Math.Min(1, below += node.Weight))),
            ];
            for (var p = 0; p < column.Length; p++)
                column[p] = nodes[
                    Array.BinarySearch(cuts, column[p]) is var found && found < 0 ? ~found : found
                ].Term;
        }
    }

    private void Regress(double[] coefficients, double[] shifts, double[] sum)
    {
        for (var p = 0; p < sum.Length; p++)
            sum[p] = shifts[_sites[p]];
        for (var k = 0; k < coefficients.Length; k++)
            TensorPrimitives.MultiplyAdd<double>(_columns[k], coefficients[k], sum, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAll(Population draw, Stretch[] path)
    {
        var (causes, changes) = (draw.Causes.Length, Array.ConvertAll(path, stretch => stretch.From));
        var (starts, drifts, rates) = (new Lanes[causes], new Lanes[causes], new Lanes[causes * path.Length]);
        for (var p = 0; p < _weights.Length; p += Lanes.Width)
        {
            for (var c = 0; c < causes; c++)
            {
                (starts[c], drifts[c]) = (
                    LaneMath.Exp(Lanes.At(_regressions[2 * c], p)),
                    Lanes.At(_regressions[2 * c + 1], p)
                );
                for (var j = 0; j < path.Length; j++)
                {
                    Lanes log = 0;
                    for (var k = 0; k < _row.PaceColumns.Count; k++)
                    {
                        var value = double.IsNaN(path[j].Values[k])
                            ? Lanes.At(_columns[_row.PaceColumns[k]], p)
                            : path[j].Values[k];
                        log += draw.Causes[c].Pace[k] * (value - draw.Shape.PaceCentres[k]);
                    }
                    rates[c * path.Length + j] = LaneMath.Exp(log);
                }
            }
            _sum.Add(starts, drifts, changes, rates, Lanes.At(_weights, p));
        }
    }
}
