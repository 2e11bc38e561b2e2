using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// What <see cref="ResidualStep"/> does, for the columns of a <see cref="VisitStep"/>: it sums their products over one pattern's visits, and
/// adds them, weighted by the residual precision, to the normal equations of the random effects.
/// </summary>
/// <param name="slot">The pattern's place among a block's.</param>
internal sealed class ProductStep(Workspace work, int slot)
{
    private readonly int _markers = work.Size.Markers;
    private readonly int _effects = work.Size.Effects;

    /// <summary>For each column its marker, and its row of the normal equations: all residuals share the last.</summary>
    private readonly (int Marker, int Row)[] _columns =
    [
        .. from q in Enumerable.Range(0, work.Size.Markers)
        from p in Enumerable.Range(0, work.Size.Random[q] + 1)
        select (q, p < work.Size.Random[q] ? work.Size.FirstEffect[q] + p : work.Size.Effects),
    ];

    /// <summary>Packed.</summary>
    private readonly LaneArray _sums = work.Arena.Take(LaneArray.Triangle(VisitStep.Width(work.Size)));

    /// <summary>Square and symmetric: twice the adjoint of each half of the sums.</summary>
    private readonly LaneArray _sumsBar = work.Arena.Take(
        VisitStep.Width(work.Size) * VisitStep.Width(work.Size)
    );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(VisitRow[] visits, LaneArray columns, LaneArray precision, EffectsStep effects)
    {
        var width = _columns.Length;
        _sums.Clear(LaneArray.Triangle(width));
        for (var v = 0; v < visits.Length; v++, columns = columns.From(width))
        for (var i = 0; i < width; i++)
            _sums.Row(i).AddScaled(columns[i] * visits[v].Pattern[slot], columns, i + 1);
        for (var i = 0; i < width; i++)
        for (var j = 0; j <= i; j++)
        {
            var (one, other) = (_columns[i], _columns[j]);
            var term = precision[one.Marker * _markers + other.Marker] * _sums.Row(i)[j];
            effects.Matrix.Symmetric(one.Row, other.Row) +=
                one.Row == other.Row && i != j ? term + term : term;
        }
    }

    /// <summary>The first pattern sets the columns' adjoints, and the others add to them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(VisitRow[] visits, VisitStep data, PrecisionStep residual, EffectsStep effects)
    {
        var width = _columns.Length;
        residual.PrecisionBar.Clear(_markers * _markers);
        for (var i = 0; i < width; i++)
        for (var j = 0; j <= i; j++)
        {
            var (one, other) = (_columns[i], _columns[j]);
            var (low, high) = (Math.Min(one.Row, other.Row), Math.Max(one.Row, other.Row));
            var twice =
                high < _effects ? 2 * effects.MatrixBar[high * _effects + low]
                : low < _effects ? effects.LinearBar[low]
                : -1;
            var pair = one.Marker * _markers + other.Marker;
            _sumsBar[i * width + j] = _sumsBar[j * width + i] = twice * residual.Precision[pair];
            var half = 0.5 * twice * _sums.Row(i)[j];
            residual.PrecisionBar[pair] += half;
            if (i != j)
                residual.PrecisionBar[other.Marker * _markers + one.Marker] += half;
        }
        var (columns, bar) = (data.Columns, data.ColumnsBar);
        for (var v = 0; v < visits.Length; v++, columns = columns.From(width), bar = bar.From(width))
        for (var i = 0; i < width; i++)
            bar[i] = Lanes.MulAdd(
                visits[v].Pattern[slot],
                _sumsBar.From(i * width).Dot(columns, width),
                slot == 0 ? default : bar[i]
            );
    }
}
