using JointThReg.Model.Parameters;

namespace JointThReg.Simulation.Study;

internal sealed record TrueValue(string Variable, string Label, double Value)
{
    public static IReadOnlyList<TrueValue> Of(Population truth) =>
        [
            .. truth.Shape.Variables.Zip(truth.Flatten(), (variable, value) =>
                new TrueValue(variable.Name, variable.Label, value)
            ),
        ];
}
