using JointThReg.Specification;

namespace JointThReg.Data;

/// <summary>Validated data, ready for the model.</summary>
/// <param name="Spec">The model, fully resolved against the file.</param>
/// <param name="Covariates">One for each of the spec's covariates, in its order.</param>
/// <param name="Subjects">In a canonical order that the order of the file's rows does not change.</param>
internal sealed record Cohort(
    ModelSpec Spec,
    IReadOnlyList<Covariate> Covariates,
    IReadOnlyList<Subject> Subjects
)
{
    /// <summary>False for the markers alone: every subject is then censored at time 0, and has no covariates.</summary>
    public bool ModelsEvent { get; init; } = !Spec.Data.NoEvent;

    /// <summary>One for each of <see cref="ModelSpec.MeanCovariates"/>.</summary>
    public IReadOnlyList<Covariate> MeanCovariates { get; init; } = [];

    /// <summary>One for each of <see cref="ModelSpec.TimeVarying"/>.</summary>
    public IReadOnlyList<Covariate> TimeVarying { get; init; } = [];

    /// <summary>In sorted order; empty for a model without sites.</summary>
    public IReadOnlyList<string> Sites { get; init; } = [];

    /// <summary>The codes of the event's column that count as censored, though they may be competing events.</summary>
    public IReadOnlyList<string> CensoredRivals { get; init; } = [];

    /// <summary>Rows of the visit file that gave no visit, because every marker was missing.</summary>
    public int RowsWithoutMarkers { get; init; }

    /// <summary>Rows of the input files in which every cell was empty.</summary>
    public int EmptyRows { get; init; }

    /// <summary>What each of the model's sample rules removed, in the order applied.</summary>
    public IReadOnlyList<SampleStep> SampleSteps { get; init; } = [];

    /// <summary>For a page that is passed on, where no rule may quote an id.</summary>
    public IReadOnlyList<SampleStep> ShownSteps =>
        [
            .. SampleSteps.Select(step =>
                step.Rule == SampleStep.ExcludeVisits
                && Spec.Sample.ExcludeVisits.Any(rule => rule.Column == Spec.Data.Id)
                    ? step with
                    {
                        Description = "Visits excluded by a column's value",
                    }
                    : step
            ),
        ];

    /// <param name="what">Completes "… needs an event".</param>
    public void RequireEvent(string what)
    {
        if (!ModelsEvent)
            throw new InputException(
                $"{what} needs an event, and this model has only markers.",
                "Leave --no-event, or no_event, out of the model."
            );
    }
}
