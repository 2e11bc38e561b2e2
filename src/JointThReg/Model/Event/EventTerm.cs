using JointThReg.Specification;

namespace JointThReg.Model.Event;

internal enum TermKind
{
    RandomEffect,
    Variability,
    Correlation,
    Covariate,
    Frailty,
}

/// <summary>One entry of W other than its leading 1: a predictor of the event model, equation (5) of Yu et al.</summary>
/// <param name="Name">As the output files have it: <c>amh.slope</c>, <c>bmi</c>, <c>sex</c>.</param>
/// <param name="Label">In words: <c>amh slope</c>, <c>bmi</c>, <c>sex = m</c>.</param>
/// <param name="Source">The index of the marker, of the pair, or of the covariate.</param>
/// <param name="Index">The power of time of a random effect, or a covariate's column in the subject's design row.</param>
/// <param name="Parts">None for a marker's term that is left out of both; it keeps its place in W.</param>
internal sealed record EventTerm(
    string Name,
    string Label,
    TermKind Kind,
    int Source,
    int Index,
    EventParts Parts
);
