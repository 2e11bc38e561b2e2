namespace JointThReg.Tests.Support;

/// <summary>What <see cref="RandomCohort.Rich"/> adds.</summary>
[Flags]
public enum Features
{
    Causes = 1,
    Paces = 2,
    Products = 4,
    Sites = 8,

    /// <summary>Every correlation is a predictor, with delayed entry too.</summary>
    Correlations = 16,
    AllButCauses = Paces | Products | Sites,
    All = Causes | AllButCauses,
}
