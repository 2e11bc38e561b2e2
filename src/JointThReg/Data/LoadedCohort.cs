using JointThReg.Data.Tables;

namespace JointThReg.Data;

/// <param name="Notes">Choices that were made for the user, as sentences.</param>
/// <param name="Warnings">Reasons to doubt the data or the model, as sentences.</param>
internal sealed record LoadedCohort(
    Cohort Cohort,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<InputFile> Inputs
)
{
    /// <summary>Of stacked imputations, each imputed copy, for the first of which this cohort stands. Otherwise empty.</summary>
    public IReadOnlyList<LoadedCohort> Copies { get; init; } = [];
}
