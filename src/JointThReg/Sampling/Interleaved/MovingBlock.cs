using JointThReg.Likelihood;
using JointThReg.Numerics;

namespace JointThReg.Sampling.Interleaved;

/// <summary>What one chain keeps of a block's subjects for their <see cref="SubjectMove"/>.</summary>
internal sealed class MovingBlock
{
    private const double FirstKick = 0.4;

    private readonly LaneArray _logKick;

    public MovingBlock(JointModel model, SubjectBlock block, LaneArena arena)
    {
        (Data, Latents) = (block, new(model, block));
        (Metric, Momentum) = (new(Latents, arena), arena.Take(Latents.Rows));
        (Used, _logKick) = (arena.Take(Latents.Rows), arena.Take(1));
        for (var lane = 0; lane < block.Count; lane++)
        for (var j = 0; j < Latents.RowsOf(lane); j++)
            Used.At(j, lane) = 1;
        LogKick = Math.Log(FirstKick);
    }

    public SubjectBlock Data { get; }

    public BlockLatents Latents { get; }

    public SubjectMetric Metric { get; }

    public LaneArray Momentum { get; }

    /// <summary>By row, 1 where the subject has that coordinate.</summary>
    public LaneArray Used { get; }

    /// <summary>The log of each subject's usual half kick.</summary>
    public ref Lanes LogKick => ref _logKick[0];

    public void SaveOrRestore(StateFile file, bool learning)
    {
        for (var lane = 0; lane < Data.Count; lane++)
        {
            file.Field(ref _logKick.At(0, lane));
            Metric.SaveOrRestore(file, lane, learning);
        }
    }
}
