using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Specification;
using static JointThReg.Analysis.Curves.CohortEffects;

namespace JointThReg.Report;

/// <summary>Effects in the user's words and units, for the report and the terminal.</summary>
internal sealed class EffectText(ModelSpec spec)
{
    private readonly ShownTime _time = ShownTime.OfEvent(spec);

    public string Event => spec.Labels.Event ?? "the event";

    /// <summary>"event-free time gained (years)".</summary>
    public string Gained => "event-free time gained" + (_time.Unit is { } unit ? $" ({unit.Name()})" : "");

    /// <summary>"bilirubin slope, +1 SD", "sex: male - female".</summary>
    public static string Label(TermProfiles term, Contrast contrast) =>
        term.IsLowAndHigh
            ? $"{term.Label}, +1 SD"
            : $"{term.Label}: {contrast.Profile.Label} - {contrast.Reference.Label}";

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
        var comparison = row.Term.IsLowAndHigh
            ? $"One SD higher {row.Term.Label}"
            : $"For {row.Term.Label}, {row.Contrast.Profile.Label} against {row.Contrast.Reference.Label}";
        return $"{comparison}{(scale is null ? "" : $" ({scale})")} "
            + (row[EventFreeTime].ExcludesZero ? "went with " : "showed no clear difference: ")
            + $"{Size(gain.Mean)}{unit} {Side(gain.Mean)} time free of {Event} by {spec.When(row.Time)} (95% interval {interval}). "
            + $"The risk by then was {Risks(row)}: a difference of {risk.WithInterval()} percentage points, "
            + $"and a hazard ratio of {row[HazardRatio].Posterior.WithInterval()}.";

        string Size(double value) => digits.Format(Math.Abs(value));

        static string Side(double value) => value < 0 ? "less" : "more";
    }
}
