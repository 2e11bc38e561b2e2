using System.Runtime.CompilerServices;
using JointThReg.Likelihood;
using JointThReg.Numerics;

namespace JointThReg.Sampling.Interleaved;

/// <summary>
/// For each subject of a block, a lower triangular W that makes its gradient g about standard normal. The mean of g gᵀ is the mean
/// curvature given the population, so it needs no centre, and holds while the population is still on its way.
/// </summary>
internal sealed class SubjectMetric
{
    /// <summary>Later rows have only their diagonal, or a subject's cost would grow as the square of its censored values.</summary>
    private const int DenseRows = 24;

    /// <summary>How many gradients the unit diagonal counts for.</summary>
    private const double PriorGradients = 2;

    private readonly BlockLatents _latents;
    private readonly int _rows;
    private readonly LaneArray _factor;
    private readonly LaneArray _products;
    private readonly LaneArray _count;

    public SubjectMetric(BlockLatents latents, LaneArena arena)
    {
        (_latents, _rows) = (latents, latents.Rows);
        (_factor, _products, _count) = (arena.Take(Start(_rows)), arena.Take(Start(_rows)), arena.Take(1));
        for (var j = 0; j < _rows; j++)
            _factor[Start(j + 1) - 1] = 1;
    }

    /// <summary>W g.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Whiten(LaneArray gradient, LaneArray whitened)
    {
        for (var j = 0; j < _rows; j++)
            whitened[j] = _factor.From(Start(j)).Dot(gradient.From(First(j)), j + 1 - First(j));
    }

    /// <summary>Adds step × Wᵀ p.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drift(in Lanes step, LaneArray momentum, LaneArray position)
    {
        for (var j = 0; j < _rows; j++)
            position.From(First(j)).AddScaled(step * momentum[j], _factor.From(Start(j)), j + 1 - First(j));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(LaneArray gradient)
    {
        // A gradient so steep comes from a trajectory that is breaking down.
        if (!(gradient.Dot(gradient, _rows).Sum() < 1e12))
            return;
        for (var j = 0; j < _rows; j++)
            _products.From(Start(j)).AddScaled(gradient[j], gradient.From(First(j)), j + 1 - First(j));
        _count[0] += 1;
    }

    /// <summary>W becomes the inverse Cholesky factor of the gradients' mean product, shrunk towards its diagonal.</summary>
    public void EndWindow()
    {
        var (count, root) = (_count[0], _products);
        for (var j = 0; j < _rows; j++)
        {
            var row = root.From(Start(j));
            for (var k = First(j); k < j; k++)
                row[k] =
                    (row[k] / (count + 10 + 2 * Math.Min(_rows, DenseRows)) - row.Dot(root.Row(k), k))
                    / root.Row(k)[k];
            var last = j - First(j);
            var pivot = (row[last] + PriorGradients) / (count + PriorGradients) - row.Dot(row, last);
            row[last] = Lanes.Sqrt(Lanes.Max(pivot, 1e-6));

            var inverse = _factor.From(Start(j));
            for (var k = 0; k < last; k++)
            {
                Lanes sum = 0;
                for (var i = k; i < j; i++)
                    sum -= row[i] * _factor.Row(i)[k];
                inverse[k] = sum / row[last];
            }
            inverse[last] = 1 / row[last];
        }
        _products.Clear(Start(_rows));
        _count[0] = 0;
    }

    /// <summary>One subject's numbers, so that a machine with other lanes can read them.</summary>
    /// <param name="learning">Whether gradients are being added.</param>
    public void SaveOrRestore(StateFile file, int lane, bool learning)
    {
        for (var i = 0; i < Start(_latents.RowsOf(lane)); i++)
        {
            file.Field(ref _factor.At(i, lane));
            if (learning)
                file.Field(ref _products.At(i, lane));
        }
        if (learning)
            file.Field(ref _count.At(0, lane));
    }

    /// <summary>The first column that a row has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int First(int row) => row < DenseRows ? 0 : row;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Start(int row) =>
        row <= DenseRows ? LaneArray.Triangle(row) : LaneArray.Triangle(DenseRows) + row - DenseRows;
}
