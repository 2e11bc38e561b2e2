using JointThReg.Numerics;

namespace JointThReg.Likelihood;

/// <summary>
/// For each subject of a block, the visits that share one set of measured markers, as sums of products. The set
/// differs from lane to lane, and a subject with fewer sets than its neighbours has all zeros.
/// </summary>
/// <param name="Visits">One entry: how many visits.</param>
/// <param name="Measured">1 or 0 for each marker.</param>
/// <param name="Gram">Basis × basis: Σ B Bᵀ over the visits, with B the time basis.</param>
/// <param name="Cross">Markers × basis: Σ x Bᵀ over the visits that have no censored value.</param>
/// <param name="Squares">Packed Σ x xᵀ over the visits that have no censored value.</param>
internal readonly record struct PatternBlock(
    LaneArray Visits,
    LaneArray Measured,
    LaneArray Gram,
    LaneArray Cross,
    LaneArray Squares,
    CensoredRow[] Censored
);
