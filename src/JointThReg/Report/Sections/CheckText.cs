using JointThReg.Analysis.Checks;
using JointThReg.Specification;

namespace JointThReg.Report.Sections;

/// <summary>The predictive checks in words, for the report and the terminal.</summary>
internal static class CheckText
{
    public static IReadOnlyList<string> Header { get; } =
    ["Check", "Data", "Replicated (95% range)", "p", "Verdict"];

    public static string Label(CheckResult check, ModelSpec spec) =>
        check.Name switch
        {
            CheckResult.MedianP => $"{spec.Labels.Of(check.Marker)}: median of the subjects' p",
            CheckResult.CentralP => $"{spec.Labels.Of(check.Marker)}: subjects' p in 0.25 to 0.75",
            CheckResult.ExtremeP => $"{spec.Labels.Of(check.Marker)}: subjects' p outside 0.01 to 0.99",
            CheckResult.Trend => $"{spec.Labels.Of(check.Marker)}: residuals against time",
            CheckResult.Serial => $"{spec.Labels.Of(check.Marker)}: serial correlation of residuals",
            CheckResult.MedianEventTime => $"Median {ShownTime.OfEvent(spec).Title}",
            CheckResult.EventsBy =>
                $"Events by {spec.When(check.Time, spec.Labels.ShowTimeIn is null ? 6 : 3)}",
            CheckResult.Distribution => $"Distribution of {ShownTime.OfEvent(spec).Title}",
            _ => "Shape of the hazard",
        } + (check.Cause == "" ? "" : $", {check.Cause}");

    /// <summary>What a check that can be flagged is of, for the middle of a sentence.</summary>
    public static string Subject(CheckResult check, ModelSpec spec) =>
        check.Name switch
        {
            CheckResult.ExtremeP => $"the subjects' scatter in {spec.Labels.Of(check.Marker)}",
            CheckResult.Trend => $"the residuals of {spec.Labels.Of(check.Marker)} against time",
            CheckResult.Serial =>
                $"the serial correlation of the residuals of {spec.Labels.Of(check.Marker)}",
            _ => $"the {char.ToLowerInvariant(Label(check, spec)[0])}{Label(check, spec)[1..]}",
        };

    /// <summary>The cells under <see cref="Header"/>.</summary>
    public static string[] Row(CheckResult check, ModelSpec spec)
    {
        var factor = Factor(check, spec);
        var (_, lower, median, upper) = check.Replicated.Times(factor);
        var rounding = check.Name == CheckResult.EventsBy ? new(0) : Rounding.For(lower, upper, median);
        var verdict = check.IsFlagged ? "FLAGGED" : "passed";
        return check.Name switch
        {
            CheckResult.MedianP => [Label(check, spec), $"{check.Observed:F2}", "", "", ""],
            CheckResult.CentralP => [Label(check, spec), Rounding.Percent(check.Observed), "", "", ""],
            CheckResult.ExtremeP => [Label(check, spec), Rounding.Percent(check.Observed), "", "", verdict],
            _ =>
            [
                Label(check, spec),
                rounding.Format(check.Observed * factor),
                rounding.Format(median, lower, upper),
                P(check.PValue),
                verdict,
            ],
        };
    }

    /// <summary>Puts the check's statistic in the unit shown.</summary>
    public static double Factor(CheckResult check, ModelSpec spec) =>
        check.Name == CheckResult.MedianEventTime ? ShownTime.OfEvent(spec).Factor : 1;

    /// <summary>For each flagged check, what it may mean and what to try.</summary>
    public static IReadOnlyList<string> Warnings(PredictiveChecks checks, ModelSpec spec) =>
        [
            .. checks
                .Results.Where(check => check.IsFlagged)
                .Select(check =>
                    $"Predictive check flagged ({Label(check, spec)}). {Meaning(check, checks, spec)}"
                ),
        ];

    public static string Basis(PredictiveChecks checks) =>
        $"The checks use {Spelling.Count(checks.Draws, "posterior draw")}."
        + (
            checks.Draws < PredictiveChecks.FewDraws
                ? " With so few, the p-values are rough, and the subjects' own are more spread out than they would be with many."
                : ""
        )
        + (
            checks.IsSerial
                ? " The fitted serial correlation is filtered out of the residuals, so that check is of what remains."
                : ""
        )
        + (
            checks.IsWithinFollowUp
                ? " Events are counted within each subject's follow-up, against the number that the fitted hazard gives there."
                : ""
        )
        + (
            checks.HasLateEntry
                ? " With delayed entry the distribution of the event times is not checked: compare Kaplan–Meier with its expected curve in the report."
                : ""
        );

    private static string P(double p) =>
        p switch
        {
            double.NaN => "–",
            < 0.001 => "<0.001",
            > 0.999 => ">0.999",
            _ => $"{p:F3}",
        };

    private static string Meaning(CheckResult check, PredictiveChecks checks, ModelSpec spec) =>
        check.Name switch
        {
            CheckResult.ExtremeP =>
                "Many subjects scatter far more or less than their fitted variance says. Look for outliers or repeated values, or transform the marker. "
                    + $"If the scatter follows time or a covariate, add that, as in --variance-covariate {ColumnArgument.ForShell($"{check.Marker}={spec.Data.Time}")}.",
            CheckResult.Trend =>
                "The mean trajectory misses a shape in the data. Give this marker a higher degree= or a spline= in --marker or, if it turns near the event, leave those visits out with --lag.",
            CheckResult.Serial when check.Observed > 0 && checks.IsSerial =>
                "Neighbouring residuals are more alike than the fitted serial correlation explains. Let each subject's trajectory bend, with degree=2,random=3 in --marker.",
            CheckResult.Serial when check.Observed > 0 =>
                "Neighbouring residuals are alike, so the variability includes slow changes in a subject's level. Add --serial, which --robust includes, or let each trajectory bend with degree=2,random=3 in --marker.",
            CheckResult.Serial =>
                "Neighbouring residuals tend to have opposite signs. Look for an effect of alternate visits, such as the time of day.",
            CheckResult.Hazard or CheckResult.Distribution =>
                "Events do not follow the first-hitting-time distribution, as when they come in clusters. Look for a missing covariate, or reconsider the origin."
                    + FrailtyAdvice(checks),
            _ =>
                "The model does not reproduce when the events come. Compare its population curve with Kaplan–Meier. Coarsely rounded times can cause this too."
                    + FrailtyAdvice(checks),
        };

    private static string FrailtyAdvice(PredictiveChecks checks) =>
        checks.HasFrailty
            ? ""
            : " --frailty, which --robust includes, lets subjects differ in ways that nothing measures.";
}
