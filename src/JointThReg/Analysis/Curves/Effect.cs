using System.Text.Json.Serialization;

namespace JointThReg.Analysis.Curves;

/// <summary>One measure of what a term does to the whole cohort by some time.</summary>
/// <param name="Contrast"><c>high - low</c>, or a level less its reference.</param>
/// <param name="Time">On the user's clock.</param>
internal sealed record Effect(string Term, string Contrast, string Measure, double Time, Estimate Posterior)
{
    /// <inheritdoc cref="TermProfiles.Cause"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string Cause { get; init; } = "";

    /// <summary>Whether it has no mean, so that its posterior median is shown.</summary>
    internal bool ShowsMedian => double.IsNaN(Posterior.Mean) && !double.IsNaN(Posterior.Median);

    /// <summary>Whether the 95% interval does, which for a difference makes it a finding.</summary>
    public bool ExcludesZero => Posterior.Lower > 0 || Posterior.Upper < 0;
}
