using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Specification;
using static JointThReg.Analysis.Curves.CohortEffects;

namespace JointThReg.Report;

/// <summary>Effects in the user's words and units, for the report and the terminal.</summary>
internal sealed class EffectText(ModelSpec spec)
{
    private readonly ShownTime _time = ShownTime.OfEvent(spec);

    public string Event => spec.Data.Causes is [] ? spec.Labels.Event ?? "the event" : "each cause";

    public string EventOf(EffectRow row) => row.Term.Cause == "" ? Event : row.Term.Cause;

    /// <summary>"event-free time gained (years)".</summary>
    public string Gained => "event-free time gained" + (_time.Unit is { } unit ? $" ({unit.Name()})" : "");

    /// <summary>"bilirubin slope, +1 SD", "sex: male - female".</summary>
    public static string Label(TermProfiles term, Contrast contrast) =>
        contrast.Less is not null ? $"{term.FullLabel}: {contrast.Level}"
        : term.IsLowAndHigh ? $"{term.FullLabel}, +1 SD"
        : $"{term.FullLabel}: {contrast.Profile.Label} - {contrast.Reference.Label}";

    /// <summary>Risks as percentages, and event-free time in the unit shown.</summary>
    public Estimate Shown(Effect effect) =>
        effect.Posterior.Times(
            effect.Measure switch
            {
                RiskLow or RiskHigh or RiskDifference => 100,
                EventFreeTime => _time.Factor,
                _ => 1,
            }
        );

    /// <summary>"78.1% against 63.0%", to the figures of their difference.</summary>
    public string Risks(EffectRow row, string between = "against")
    {
        if (row.Contrast.Less is not null)
            return "";
        var digits = Shown(row[RiskDifference]).Rounded();
        return $"{digits.Plain(Shown(row[RiskHigh]).Mean)}% {between} {digits.Plain(Shown(row[RiskLow]).Mean)}%";
    }

    /// <param name="scale">What the contrast is in the data's units, if it has any.</param>
    public string Sentence(EffectRow row, string? scale)
    {
        var (gain, risk) = (Shown(row[EventFreeTime]), Shown(row[RiskDifference]));
        var (digits, unit) = (gain.Rounded(), _time.Unit is { } known ? " " + known.Name() : "");
        // A long tail can put the mean on the other side of zero from the whole interval.
        var interval =
            gain.Lower > 0 && gain.Mean > 0 ? $"{Size(gain.Lower)} to {Size(gain.Upper)}"
            : gain.Upper < 0 && gain.Mean < 0 ? $"{Size(gain.Upper)} to {Size(gain.Lower)}"
            : $"{Size(gain.Lower)} {Side(gain.Lower)} to {Size(gain.Upper)} {Side(gain.Upper)}";
        if (row.Contrast.Less is not null)
            return $"For the interaction {row.Term.Label}, {row.Contrast.Level}, the effects {(row[EventFreeTime].ExcludesZero ? "differed" : "did not clearly differ")}: "
                + $"{Size(gain.Mean)}{unit} {Side(gain.Mean)} time free of {EventOf(row)} was gained by {spec.When(row.Time)} (95% interval {interval}), "
                + $"and the ratio of the hazard ratios was {row[HazardRatio].Posterior.WithInterval()}.";
        var comparison = row.Term.IsLowAndHigh
            ? $"One SD higher {row.Term.Label}"
            : $"For {row.Term.Label}, {row.Contrast.Profile.Label} against {row.Contrast.Reference.Label}";
        return $"{comparison}{(scale is null ? "" : $" ({scale})")} "
            + (row[EventFreeTime].ExcludesZero ? "went with " : "showed no clear difference: ")
            + $"{Size(gain.Mean)}{unit} {Side(gain.Mean)} time free of {EventOf(row)} by {spec.When(row.Time)} (95% interval {interval}). "
            + $"The risk by then was {Risks(row)}: a difference of {risk.WithInterval()} percentage points, "
            + $"and a hazard ratio of {row[HazardRatio].Posterior.WithInterval()}.";

        string Size(double value) => digits.Format(Math.Abs(value));

        static string Side(double value) => value < 0 ? "less" : "more";
    }
}
