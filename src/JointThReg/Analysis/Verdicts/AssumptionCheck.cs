namespace JointThReg.Analysis.Verdicts;

/// <summary>One test of an assumption that a term's effect rests on.</summary>
/// <param name="Marker">The index of the marker that it looks at; −1 for none.</param>
/// <param name="PValue">NaN where the data are too few for the test.</param>
internal sealed record AssumptionCheck(Assumption Assumption, int Marker, double PValue, bool Undermines)
{
    /// <summary>How often a test of the markers rejects an assumption that is true.</summary>
    public const double Level = 0.01;

    /// <summary>For <see cref="Assumption.IndependentTerms"/>, the term that may lend its effect.</summary>
    public string? Partner { get; init; }

    public static AssumptionCheck Of(Assumption assumption, int marker, double p) =>
        new(assumption, marker, p, p < Level);
}
