using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Numerics;

namespace JointThReg.Analysis.Checks;

/// <summary>
/// Draws a subject's censored residuals under serial correlation, given all of the subject's other values, earlier and later,
/// and that each lies beyond its limit. A Gibbs sampler moves each value alone, and each run of them in one marker together:
/// close neighbours would otherwise hold one another in place.
/// </summary>
internal sealed class SeriesCompletion(int markers, InnovationFilter filter, SeededRandom random)
{
    private const int MostSweeps = 200;

    /// <summary>Correlations are stored as floats, which may round to ±1.</summary>
    private const double LeastVariance = 1e-12;

    private readonly List<(int Cell, int Side)> _censored = [];

    /// <summary>Ranges of <see cref="_censored"/> that move together.</summary>
    private readonly List<(int First, int End)> _moves = [];
    private readonly double[] _factor = new double[markers * markers];
    private double[] _buffer = [];

    /// <param name="residuals">Laid out for the filter, which is prepared for these visits. Censored ones are at their limits, and missing ones 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Complete(JointDraw draw, int subject, Visit[] visits, Span<double> residuals)
    {
        FindMoves(visits);
        if (_moves.Count == 0)
            return;

        // Row 0 is the residuals as independent normals, and row m + 1 what one unit of move m adds to those.
        var (cells, rows) = (residuals.Length, _moves.Count + 1);
        if (_buffer.Length < rows * cells + _censored.Count)
            _buffer = new double[rows * cells + _censored.Count];
        var white = _buffer.AsSpan(0, rows * cells);
        white.Clear();
        residuals.CopyTo(white);
        for (var m = 0; m < _moves.Count; m++)
        for (var c = _moves[m].First; c < _moves[m].End; c++)
            white[(m + 1) * cells + _censored[c].Cell] = _censored[c].Side;
        for (var row = 0; row < rows; row++)
            filter.Apply(white.Slice(row * cells, cells));
        for (var j = 0; j < visits.Length && markers > 1; j++)
            Decorrelate(draw, subject, visits[j], white[(j * markers)..], cells);

        var excess = _buffer.AsSpan(rows * cells, _censored.Count);
        Sample(white, cells, excess);
        for (var c = 0; c < excess.Length; c++)
            residuals[_censored[c].Cell] += _censored[c].Side * excess[c];
    }

    private void FindMoves(Visit[] visits)
    {
        _censored.Clear();
        _moves.Clear();
        for (var q = 0; q < markers; q++)
        {
            var (first, previous) = (0, MeasurementKind.Observed);
            for (var j = 0; j < visits.Length; j++)
            {
                if (visits[j].Markers[q] is not { IsMissing: false } measured)
                    continue;
                if (measured.IsCensored)
                {
                    _censored.Add((j * markers + q, measured.Kind == MeasurementKind.BelowLimit ? -1 : 1));
                    if (measured.Kind != previous)
                        first = _censored.Count - 1;
                    else if (_censored.Count - first > 2)
                        _moves.RemoveAt(_moves.Count - 1);
                    _moves.Add((_censored.Count - 1, _censored.Count));
                    if (measured.Kind == previous)
                        _moves.Add((first, _censored.Count));
                }
                previous = measured.Kind;
            }
        }
    }

    /// <summary>Solves one visit's cells of every row by the Cholesky factor of D over the markers that the visit has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decorrelate(JointDraw draw, int subject, Visit visit, Span<double> white, int cells)
    {
        Array.Clear(_factor);
        for (var k = 0; k < markers; k++)
        {
            if (visit.Markers[k].IsMissing)
                continue;
            var own = _factor.AsSpan(k * markers, k + 1);
            for (var l = 0; l < k; l++)
                if (!visit.Markers[l].IsMissing)
                    own[l] =
                        (
                            draw.Correlation(subject, k, l)
                            - SmallMatrix.Dot(own[..l], _factor.AsSpan(l * markers, l))
                        ) / _factor[l * markers + l];
            own[k] = Math.Sqrt(Math.Max(1 - SmallMatrix.Dot(own[..k], own[..k]), LeastVariance));
            for (var at = 0; at < white.Length; at += cells)
                white[at + k] = (white[at + k] - SmallMatrix.Dot(own[..k], white.Slice(at, k))) / own[k];
        }
    }

    /// <param name="excess">Gets how far beyond its limit each censored value lies.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sample(Span<double> white, int cells, Span<double> excess)
    {
        excess.Clear();
        var current = white[..cells];

        // One value is drawn exactly. A run's shape relaxes like a random walk's, in about its length squared.
        var sweeps = excess.Length == 1 ? 1 : Math.Min(MostSweeps, 16 + excess.Length * excess.Length);
        for (var sweep = 0; sweep < sweeps; sweep++)
        for (var m = 0; m < _moves.Count; m++)
        {
            var move = white.Slice((m + 1) * cells, cells);
            var moved = excess[_moves[m].First.._moves[m].End];
            var (precision, room) = (
                TensorPrimitives.SumOfSquares<double>(move),
                TensorPrimitives.Min<double>(moved)
            );
            var (mean, sd) = (
                -TensorPrimitives.Dot<double>(move, current) / precision,
                1 / Math.Sqrt(precision)
            );
            var step = mean + sd * TruncatedNormal.Above((-room - mean) / sd, random);
            TensorPrimitives.Add(moved, step, moved);
            TensorPrimitives.MultiplyAdd(move, step, current, current);
        }
    }
}
