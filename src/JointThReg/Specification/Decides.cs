namespace JointThReg.Specification;

/// <summary>What a sampling option decides, and so whether --resume may change it.</summary>
internal enum Decides
{
    /// <summary>A chain's state depends on it, so it may not change.</summary>
    Draws,

    /// <summary>Only how long to go on. The pieces of a run must agree on it, and --resume may change it.</summary>
    Length,

    /// <summary>No result depends on it, and no plan holds it.</summary>
    Speed,
}
