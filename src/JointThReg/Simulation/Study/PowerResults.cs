namespace JointThReg.Simulation.Study;

/// <summary>What studies of several sizes say together.</summary>
/// <param name="Power">The one that is wanted, from 0 to 1.</param>
/// <param name="Warnings">Each study's, after its size.</param>
internal sealed record PowerResults(
    string Design,
    double Power,
    IReadOnlyList<PowerCurve> Curves,
    IReadOnlyList<string> Warnings
)
{
    public IReadOnlyList<(PowerCurve Curve, double Size, double Lower, double Upper)> Needed { get; } =
    [
        .. from curve in Curves
        let size = curve.SizeFor(Power)
        select (curve, size.Size, size.Lower, size.Upper),
    ];

    /// <summary>For each curve, the size that is needed or why there is none.</summary>
    public IEnumerable<string> Sentences =>
        Needed.Select(one => Sentence(one.Curve, one.Size, one.Lower, one.Upper));

    public static bool IsExtrapolated(PowerCurve curve, double size) =>
        size < curve.Sizes.Min() || size > curve.Sizes.Max();

    private string Sentence(PowerCurve curve, double size, double lower, double upper)
    {
        if (curve.Truth.Value == 0)
            return "The true value is 0, so these are rates of false findings.";
        if (double.IsNaN(size))
            return curve.Found.All(own => own.All(found => found))
                ? "Every replicate found it. Add smaller sizes."
                : "It was found no more often than chance allows. Add larger sizes.";
        var interval = double.IsFinite(lower + upper)
            ? $"95% Monte Carlo interval {lower:N0} to {upper:N0}"
            : "too few replicates for an interval";
        return $"A power of {100 * Power:G3}% needs about {size:N0} subjects ({interval})."
            + (
                IsExtrapolated(curve, size)
                    ? " That is outside the sizes that were run: add it to --size."
                    : ""
            );
    }
}
