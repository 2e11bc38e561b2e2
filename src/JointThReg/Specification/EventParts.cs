namespace JointThReg.Specification;

/// <summary>The two regressions of the event model that a term can enter.</summary>
[Flags]
internal enum EventParts
{
    /// <summary>log y0, the log of the process's starting distance from the threshold.</summary>
    Start = 1,

    /// <summary>zeta, the process's drift.</summary>
    Drift = 2,

    Both = Start | Drift,
}
