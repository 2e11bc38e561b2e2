using JointThReg.Draws;
using JointThReg.Model.Parameters;

namespace JointThReg.Simulation.Study;

/// <summary>How well one method's posterior means and 95% intervals found one true value.</summary>
/// <param name="Coverage">In percent, as is <paramref name="ExcludesZero"/>.</param>
/// <param name="ExcludesZero">Undefined for a parameter that can only be positive.</param>
internal sealed record Performance(
    string Variable,
    string Label,
    double Truth,
    Average Coverage,
    Average Bias,
    Average IntervalLength,
    Average Rmse,
    Average ExcludesZero
)
{
    public static bool IsCoefficient(string variable) => Family.Of(variable)?.Scope == Scope.Event;

    public static Performance Of(TrueValue truth, IReadOnlyList<VariableSummary> estimates)
    {
        var value = truth.Value;
        return new(
            truth.Variable,
            truth.Label,
            value,
            Average.Percent(estimates.Count(e => e.Lower <= value && value <= e.Upper), estimates.Count),
            Average.Of([.. estimates.Select(e => e.Mean - value)]),
            Average.Of([.. estimates.Select(e => e.Upper - e.Lower)]),
            Average.Of([.. estimates.Select(e => (e.Mean - value) * (e.Mean - value))]).Root(),
            Family.Of(truth.Variable)?.Support.Low == 0
                ? Average.Undefined
                : Average.Percent(estimates.Count(e => e.Lower > 0 || e.Upper < 0), estimates.Count)
        );
    }
}
