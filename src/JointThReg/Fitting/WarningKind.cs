namespace JointThReg.Fitting;

internal enum WarningKind
{
    /// <summary>Read from a folder, whose text does not tell the kind.</summary>
    Unknown,
    Convergence,

    /// <summary>The draws reach where the likelihood levels off.</summary>
    Runaway,

    /// <summary>The data say little about a term.</summary>
    WeakData,

    /// <summary>The likelihood was not computed finely enough.</summary>
    Quadrature,

    /// <summary>Every two-stage fit has this one.</summary>
    TwoStage,

    /// <summary>There are too few imputed copies for their pooled intervals.</summary>
    Imputations,
}
