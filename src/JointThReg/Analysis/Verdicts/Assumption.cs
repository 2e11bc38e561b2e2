namespace JointThReg.Analysis.Verdicts;

/// <summary>What a model can take for granted, and a term's effect can come from where it is untrue.</summary>
internal enum Assumption
{
    /// <summary>A subject's residuals are independent over time.</summary>
    IndependentResiduals,

    /// <summary>The mean trajectory needs no higher degree.</summary>
    MeanShape,

    /// <summary>Subjects differ in no more than their random effects.</summary>
    OwnShape,

    /// <summary>The marker keeps to its trajectory as the event nears and passes.</summary>
    NoTurn,

    /// <summary>Terms are uncorrelated, but for one marker's random effects.</summary>
    IndependentTerms,

    /// <summary>The terms explain all that differs between subjects' event times.</summary>
    NoFrailty,

    /// <summary>A first stage's estimates have no error.</summary>
    ExactFirstStage,
}
