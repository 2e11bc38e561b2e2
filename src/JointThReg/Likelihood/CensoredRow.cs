using JointThReg.Numerics;

namespace JointThReg.Likelihood;

/// <summary>For each subject of a block, one visit that has a censored value; zeros if it has no more of them.</summary>
/// <param name="Basis">The time basis at the visit.</param>
/// <param name="Values">Each marker's value or limit.</param>
/// <param name="Reach">For each marker: the signed scale of the distance beyond the limit, 0 if not censored.</param>
/// <param name="Markers">The markers that are censored in some lane.</param>
/// <param name="Positions">For each of those and each lane, where the latent number is in the position; −1 if none.</param>
internal readonly record struct CensoredRow(
    LaneArray Basis,
    LaneArray Values,
    LaneArray Reach,
    int[] Markers,
    int[] Positions
);
