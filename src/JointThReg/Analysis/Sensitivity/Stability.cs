namespace JointThReg.Analysis.Sensitivity;

/// <summary>A verdict. A category's is the first, in this order, that one of its levels has.</summary>
internal enum Stability
{
    /// <summary>The 95% interval excludes 0 on the same side in every analysis.</summary>
    Holds,

    /// <summary>The verdict depends on an analysis that did not converge.</summary>
    Undecided,

    /// <summary>It excludes 0 in some analyses only, or on different sides.</summary>
    Fragile,

    /// <summary>It excludes 0 in none.</summary>
    Absent,
}
