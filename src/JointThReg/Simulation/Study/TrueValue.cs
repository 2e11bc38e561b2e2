using JointThReg.Model.Parameters;

namespace JointThReg.Simulation.Study;

internal sealed record TrueValue(string Variable, string Label, double Value)
{
    /// <summary>The parameters, then any planned effect.</summary>
    public static IReadOnlyList<TrueValue> Of(Design design) =>
        design.Effect is { } effect
            ? [.. Of(design.Truth), new(PlannedEffect.Variable, effect.Label, effect.Value)]
            : Of(design.Truth);

    /// <summary>Without the infinite Beta shapes of independent residuals, which no estimate can be scored against.</summary>
    public static IReadOnlyList<TrueValue> Of(Population truth) =>
        [
            .. truth
                .Shape.Variables.Zip(truth.Flatten(), (variable, value) =>
                    new TrueValue(variable.Name, variable.Label, value)
                )
                .Where(one => double.IsFinite(one.Value)),
        ];
}
