using JointThReg.Data;
using JointThReg.Draws;

namespace JointThReg.Fitting;

/// <summary>What the first stage of a two-stage method made of the markers.</summary>
/// <param name="Cohort">As it was read, markers and all.</param>
/// <param name="Terms">The markers' terms of W, by subject.</param>
/// <param name="Summaries">The markers' parameters. A maximum-likelihood estimate has only a mean.</param>
/// <param name="Convergence">Null for maximum likelihood, which either converges or throws.</param>
internal sealed record FirstStage(
    Cohort Cohort,
    IReadOnlyList<double[]> Terms,
    IReadOnlyList<VariableSummary> Summaries,
    ConvergenceReport? Convergence,
    IReadOnlyList<Warning> Warnings
);
