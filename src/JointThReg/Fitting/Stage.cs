namespace JointThReg.Fitting;

internal enum Stage
{
    /// <summary>Of a two-stage method: the markers alone.</summary>
    First,

    /// <summary>The one whose draws a fit holds: the second, or the joint model's only one.</summary>
    Last,
}
