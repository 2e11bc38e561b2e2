using JointThReg.Specification;

namespace JointThReg.Model.Event;

internal enum TermKind
{
    RandomEffect,
    Variability,
    Correlation,
    Covariate,
    Frailty,

    /// <summary>A covariate's column times another's, or times a marker's term.</summary>
    Interaction,

    /// <summary>A time-varying covariate's column. It follows W, and has a pace in place of an alpha and an eta.</summary>
    Pace,
}

/// <summary>One entry of W other than its leading 1: a predictor of the event model, equation (5) of Yu et al.</summary>
/// <param name="Name">As the output files have it: <c>amh.slope</c>, <c>bmi</c>, <c>sex</c>.</param>
/// <param name="Label">In words: <c>amh slope</c>, <c>bmi</c>, <c>sex = m</c>.</param>
/// <param name="Source">The index of the marker, of the pair, of the covariate, or of the interaction.</param>
/// <param name="Index">The power of time of a random effect, or a covariate's column in the subject's design row or path.</param>
/// <param name="Parts">None for a marker's term that is left out of both; it keeps its place in W. With causes, those that any has.</param>
internal sealed record EventTerm(
    string Name,
    string Label,
    TermKind Kind,
    int Source,
    int Index,
    EventParts Parts
);
