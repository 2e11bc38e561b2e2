using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>A made-up subject, for whom curves and medians are reported.</summary>
/// <param name="Level"><c>low</c>, <c>high</c>, a category's level, or empty.</param>
/// <param name="Value">In SDs for a marker's term and the user's units for a covariate; NaN where there is none.</param>
/// <param name="Predictors">W, with its leading 1, and then the time-varying covariates at the origin.</param>
internal sealed record Profile(string Level, double Value, double[] Predictors)
{
    /// <summary>The level in the user's words.</summary>
    public string Label { get; init; } = Level;

    public StatedPath Path { get; init; } = StatedPath.None;

    /// <summary>At a site with no shift.</summary>
    public EventTime EventTime(Population draw) =>
        new(
            draw,
            Array.ConvertAll(draw.Causes, cause => cause.At(Predictors, draw.Shape.Sites.Count)),
            draw.Shape.Subject.PaceColumns is { Count: > 0 } paces
                ? Path.After([new(0, Predictors[paces.Range])])
                : []
        );
}
