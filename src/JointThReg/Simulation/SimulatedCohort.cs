using JointThReg.Data;
using JointThReg.Model.Parameters;

namespace JointThReg.Simulation;

/// <summary>A synthetic cohort and the truth behind it. All its lists of subjects are in the same order.</summary>
/// <param name="Cohort">Exactly what reading the written data.csv with its data.toml gives.</param>
/// <param name="Truth">Of the model that made the data, which is not the cohort's where the design has a <see cref="Design.TrueSpec"/>.</param>
/// <param name="Records">What data.csv holds.</param>
internal sealed record SimulatedCohort(
    Cohort Cohort,
    Population Truth,
    IReadOnlyList<SubjectTruth> Subjects,
    IReadOnlyList<SubjectRecord> Records
);
