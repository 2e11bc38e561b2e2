using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>The columns that a model uses, found in the files.</summary>
/// <param name="Spec">With each name as its file spells it.</param>
/// <param name="Time">Null when there are no markers.</param>
/// <param name="Origin">Null unless the times are dates.</param>
/// <param name="EventTime">Null, as is the event's column, for a model of the markers alone.</param>
/// <param name="Exclusions">One for each of the rules that exclude visits.</param>
internal sealed record ModelColumns(
    ModelSpec Spec,
    TextColumn? Time,
    TextColumn? Origin,
    TextColumn? EventTime,
    TextColumn? Event,
    IReadOnlyList<MarkerColumns> Markers,
    IReadOnlyList<TextColumn> Covariates,
    IReadOnlyList<TextColumn> Exclusions
)
{
    public TextColumn? Entry { get; init; }

    public TextColumn? EventTimeLower { get; init; }

    /// <summary>One for each of <see cref="ModelSpec.MeanCovariates"/>.</summary>
    public IReadOnlyList<TextColumn> MeanCovariates { get; init; } = [];
}
