namespace JointThReg.Analysis.Curves;

/// <summary>An <see cref="Effect"/> at each thinned draw, in the draws' order.</summary>
internal sealed record EffectDraws(string Term, string Contrast, string Measure, double Time, double[] Values)
{
    /// <inheritdoc cref="TermProfiles.Cause"/>
    public string Cause { get; init; } = "";

    public Effect Summary() => new(Term, Contrast, Measure, Time, Estimate.Of([.. Values])) { Cause = Cause };
}
