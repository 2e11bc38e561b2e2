using JointThReg.Numerics;

namespace JointThReg.Likelihood;

/// <summary>For each subject of a block, its n-th visit; zeros if it has no more of them.</summary>
/// <param name="Data">The basis and the values, of which none need be censored.</param>
/// <param name="Gap">One entry: the time since the subject's visit before.</param>
/// <param name="Measured">1 or 0 for each marker.</param>
/// <param name="Pattern">For each of the block's patterns, 1 if the visit belongs to it.</param>
internal readonly record struct VisitRow(
    CensoredRow Data,
    LaneArray Gap,
    LaneArray Measured,
    LaneArray Pattern
);
