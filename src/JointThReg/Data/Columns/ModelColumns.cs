using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>The columns that a model uses, found in the files.</summary>
/// <param name="Spec">With each name as its file spells it.</param>
/// <param name="Ids">The visits', then any of the subjects' table; none when each row is a subject.</param>
/// <param name="Time">Null when there are no markers.</param>
/// <param name="Origin">Null unless the times are dates.</param>
/// <param name="EventTime">Null, as is the event's column, for a model of the markers alone.</param>
/// <param name="MeanCovariates">One for each of <see cref="ModelSpec.MeanCovariates"/>.</param>
internal sealed record ModelColumns(
    ModelSpec Spec,
    IReadOnlyList<TextColumn> Ids,
    TextColumn? Time,
    TextColumn? Origin,
    TextColumn? EventTime,
    TextColumn? Event,
    TextColumn? EventTimeLower,
    TextColumn? Entry,
    IReadOnlyList<MarkerColumns> Markers,
    IReadOnlyList<TextColumn> Covariates,
    IReadOnlyList<TextColumn> MeanCovariates,
    IReadOnlyList<(VisitExclusion Rule, TextColumn Column)> Exclusions
)
{
    public TextColumn? CensorTime { get; init; }

    public TextColumn? Site { get; init; }

    /// <summary>One for each of <see cref="ModelSpec.TimeVarying"/>.</summary>
    public IReadOnlyList<TextColumn> TimeVarying { get; init; } = [];

    /// <summary>The time of each row's <see cref="TimeVarying"/> values, which a model without markers has too.</summary>
    public TextColumn? PathTime { get; init; }

    /// <summary>Only of subjects to predict for.</summary>
    public PastEvents? PastEvents { get; init; }
}
