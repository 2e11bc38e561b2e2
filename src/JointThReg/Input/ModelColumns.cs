using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>The columns that a model uses, found in the files.</summary>
/// <param name="Spec">With each name as its file spells it.</param>
/// <param name="Time">Null when there are no markers.</param>
/// <param name="Limits">For each marker, the column of its limits if it has one.</param>
/// <param name="Exclusions">One for each of the rules that exclude visits.</param>
internal sealed record ModelColumns(
    ModelSpec Spec,
    TextColumn? Time,
    TextColumn EventTime,
    TextColumn Event,
    IReadOnlyList<TextColumn> Markers,
    IReadOnlyList<TextColumn?> Limits,
    IReadOnlyList<TextColumn> Covariates,
    IReadOnlyList<TextColumn> Exclusions
);
