using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>Everything needed to make a synthetic cohort: the model, its true values and how it is observed.</summary>
/// <param name="Name">The design's own name, or its file's path.</param>
/// <param name="Spec">The model of data.toml. It is the one that <paramref name="Truth"/> describes, unless there is a <see cref="TrueSpec"/>.</param>
/// <param name="Missing">For each marker, the chance that it is missing at a visit.</param>
/// <param name="Covariates">One for each of the spec's covariates, in its order.</param>
/// <param name="Visits">Null when there are no markers.</param>
/// <param name="Censoring">Of the censoring time from the origin.</param>
internal sealed record Design(
    string Name,
    ModelSpec Spec,
    Population Truth,
    IReadOnlyList<double> Missing,
    IReadOnlyList<CovariateDesign> Covariates,
    VisitScheme? Visits,
    Distribution Censoring
)
{
    public const int MaxSize = 1_000_000;

    /// <summary>The design file as it was read.</summary>
    public string Text { get; init; } = "";

    /// <summary>The number of subjects, unless the user asks for another.</summary>
    public int Size { get; init; } = 1000;

    /// <summary>The time from the origin at which everyone still followed is censored.</summary>
    public double End { get; init; } = double.PositiveInfinity;

    /// <summary>Of the time from the origin at which a subject enrols if still event-free. Visits and censoring then count from it.</summary>
    public Distribution? Entry { get; init; }

    /// <summary>The time between looks for the event; null if its time is seen exactly.</summary>
    public double? AssessedEvery { get; init; }

    /// <summary>One for each of the shape's mean covariates, in its order.</summary>
    public IReadOnlyList<MeanCovariateDesign> MeanCovariates { get; init; } = [];

    /// <inheritdoc cref="RichEventDesign.Starts"/>
    public IReadOnlyList<Distribution> Starts { get; init; } = [];

    /// <summary>The significant digits to which the data are recorded; null for all.</summary>
    public int? Digits { get; init; }

    /// <summary>One for each marker, null where it has none; or empty.</summary>
    public IReadOnlyList<EventStep?> Steps { get; init; } = [];

    /// <summary>The model that the truth describes, where <see cref="Spec"/> is on purpose a plainer one. Otherwise null.</summary>
    public ModelSpec? TrueSpec { get; init; }

    /// <summary>Null if the design has no [effect].</summary>
    public PlannedEffect? Effect { get; init; }

    /// <summary>The same data, with the model whose variables are those of the truth.</summary>
    public Design WithTrueSpec() =>
        TrueSpec is null
            ? this
            : this with
            {
                Spec = TrueSpec with { Priors = Spec.Priors },
                TrueSpec = null,
            };
}
