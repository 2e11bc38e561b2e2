namespace JointThReg.Draws;

/// <summary>The seven sampler columns of one row of Stan CSV.</summary>
internal readonly record struct SamplerStats(
    double LogDensity,
    double AcceptStat,
    double StepSize,
    int TreeDepth,
    int Leapfrogs,
    bool Divergent,
    double Energy
);
