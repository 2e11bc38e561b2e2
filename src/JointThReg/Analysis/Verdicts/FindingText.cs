using JointThReg.Fitting;

namespace JointThReg.Analysis.Verdicts;

/// <summary>Verdicts in words, the same in findings.csv, the terminal and the report.</summary>
internal static class FindingText
{
    public const string Unchecked = "Nothing was checked, as --no-assumption-checks was given.";

    /// <param name="isChecked">As <see cref="FitFindings.IsChecked"/>.</param>
    public static string Reason(Fit fit, Finding finding, bool isChecked) =>
        finding.Verdict switch
        {
            TermVerdict.Undecided => "The fit has not converged.",
            TermVerdict.Absent => "The 95% interval includes 0.",
            TermVerdict.Doubtful => string.Join(' ', finding.Doubts.Select(doubt => Doubt(fit, doubt))),
            _ => "The 95% interval excludes 0. " + (isChecked ? Passed(finding.Checks) : Unchecked),
        };

    /// <summary>Each doubt once, after the terms that it undermines.</summary>
    public static IEnumerable<string> Doubts(Fit fit, FitFindings findings) =>
        from finding in findings.Terms
        from doubt in finding.Doubts
        group finding.Term.FullLabel by Doubt(fit, doubt) into terms
        select $"{string.Join(", ", terms)}: {terms.Key}";

    private static string Doubt(Fit fit, AssumptionCheck check)
    {
        var marker = check.Marker < 0 ? null : fit.Spec.Markers[check.Marker];
        var p = check.PValue switch
        {
            double.NaN => "too few data for a test",
            < 0.001 => "p < 0.001",
            var value => $"p = {value:G2}",
        };
        var what = check.Assumption switch
        {
            Assumption.IndependentResiduals =>
                $"The model takes the residuals of {marker!.Column} as independent, but successive ones are alike ({p}).",
            Assumption.MeanShape =>
                $"The model's mean of {marker!.Column} has degree {marker.Degree}, but the data bend away from it ({p}).",
            Assumption.OwnShape =>
                $"The model gives all subjects the same {(marker!.Random == 1 ? "slope" : "curvature")} of {marker.Column}, but they differ in it ({p}).",
            Assumption.NoTurn =>
                $"The model keeps {marker!.Column} on its trajectory, but it turns around the time of the event ({p}).",
            Assumption.IndependentTerms =>
                $"The model allows no correlation with {check.Partner}, but there is one ({p}), enough for the effect to be borrowed.",
            Assumption.NoFrailty =>
                $"The model has no frailty, and the values of {marker!.Column} alone do not show the effect ({p}): it may stand in for something unmeasured.",
            _ => "A two-stage fit takes the estimates of the markers' terms as exact.",
        };
        return $"{what} Remedy: {Remedy.Of(fit, check)}.";
    }

    private static string Passed(IReadOnlyList<AssumptionCheck> checks)
    {
        var subjects = checks.ToLookup(
            check => double.IsNaN(check.PValue),
            check => Subject(check.Assumption)
        );
        return checks.Count == 0
            ? "None of the assumptions that are checked bears on this term in this model."
            : (
                Sentence("Checks that do not undermine it", false) + Sentence("Too few data to check", true)
            ).TrimEnd();

        string Sentence(string lead, bool isUntested) =>
            subjects.Contains(isUntested)
                ? $"{lead}: {string.Join(", ", subjects[isUntested].Distinct())}. "
                : "";
    }

    private static string Subject(Assumption assumption) =>
        assumption switch
        {
            Assumption.IndependentResiduals => "serial correlation",
            Assumption.MeanShape => "the mean's shape",
            Assumption.OwnShape => "subjects' own shapes",
            Assumption.NoTurn => "a turn at the event",
            Assumption.IndependentTerms => "correlated terms",
            _ => "a missing frailty",
        };
}
