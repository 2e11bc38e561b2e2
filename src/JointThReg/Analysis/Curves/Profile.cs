using System.Numerics.Tensors;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>A made-up subject, for whom curves and medians are reported.</summary>
/// <param name="Level"><c>low</c>, <c>high</c>, a category's level, or empty.</param>
/// <param name="Value">In SDs for a marker's term and the user's units for a covariate; NaN where there is none.</param>
/// <param name="Predictors">W, with its leading 1.</param>
internal sealed record Profile(string Level, double Value, double[] Predictors)
{
    /// <summary>The level in the user's words.</summary>
    public string Label { get; init; } = Level;

    public FirstHit EventTime(Population draw) =>
        new(
            Math.Exp(TensorPrimitives.Dot(draw.Alpha, Predictors)),
            TensorPrimitives.Dot(draw.Eta, Predictors)
        );
}
