namespace JointThReg.Stan;

/// <summary>Two Stan programs with the same posterior.</summary>
internal enum StanForm
{
    /// <summary>The random effects and the drift are integrated out. This is what a fit runs.</summary>
    Collapsed,

    /// <summary>The model as the paper states it, for reading, changing and testing against.</summary>
    Literal,
}
