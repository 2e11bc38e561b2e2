using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood;

/// <summary>
/// Where each subject of a block has its own coordinates in the position, as rows across lanes: first those that every subject
/// has, then its censored values. A subject with fewer of those has zeros.
/// </summary>
internal sealed class BlockLatents
{
    private readonly int[] _shared;

    /// <summary>Censored rows × lanes; −1 where the subject has no such value.</summary>
    private readonly int[] _censored;
    private readonly int[] _counts;

    public BlockLatents(JointModel model, SubjectBlock block)
    {
        var layout = model.Layout;
        _shared =
        [
            .. Enumerable.Range(0, model.Size.SubjectLatents).Select(j => layout.Latent(j, block.First)),
        ];
        _counts = [.. Enumerable.Range(block.First, block.Count).Select(layout.CensoredCount)];
        _censored = [.. Enumerable.Repeat(-1, _counts.Max() * Lanes.Width)];
        foreach (var (lane, count) in _counts.Index())
            for (var c = 0; c < count; c++)
                _censored[c * Lanes.Width + lane] = layout.FirstCensored(block.First + lane) + c;
        Rows = _shared.Length + _counts.Max();
    }

    public int Rows { get; }

    public int Subjects => _counts.Length;

    public int RowsOf(int lane) => _shared.Length + _counts[lane];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(double[] position, LaneArray rows)
    {
        for (var j = 0; j < _shared.Length; j++)
            Lanes.Load(position.AsSpan(_shared[j], Subjects), ref rows[j]);
        for (var i = 0; i < _censored.Length; i++)
            rows.At(_shared.Length, i) = _censored[i] is >= 0 and var at ? position[at] : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scatter(LaneArray rows, double[] position)
    {
        for (var j = 0; j < _shared.Length; j++)
            Lanes.Store(rows[j], position.AsSpan(_shared[j], Subjects));
        for (var i = 0; i < _censored.Length; i++)
            if (_censored[i] is >= 0 and var at)
                position[at] = rows.At(_shared.Length, i);
    }
}
