using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Sensitivity;
using JointThReg.Specification;

namespace JointThReg.Report.Sensitivity;

/// <summary>A sensitivity analysis in words.</summary>
internal static class SensitivityText
{
    /// <summary>What every verdict rests on.</summary>
    public static string Measure(SensitivityResult result)
    {
        var spec = result.Plan.Fit.Spec;
        var time = UserClock.At(spec.Data.Origin, result.Plan.Time);
        return spec.TimeUnit is { } unit
            ? $"difference in mean event-free time, in {unit.Name()}, up to {spec.When(time)}"
            : $"difference in mean event-free time up to {spec.Data.Clock()} = {Prose.Number(time)}";
    }

    /// <summary>Every contrast of the fitted model, with what it compares: "One SD higher amh slope".</summary>
    public static List<(string Label, Evidence Evidence)> Contrasts(SensitivityResult result)
    {
        var terms = new CohortProfiles(result.Plan.Fit.Cohort)
            .ForEffects()
            .ToDictionary(term => (term.Term, term.Cause));
        return
        [
            .. result.Findings.SelectMany(finding =>
                terms[(finding.Term, finding.Cause)]
                    .Contrasts.Zip(finding.Contrasts, (contrast, evidence) =>
                        (Prose.Comparison(terms[(finding.Term, finding.Cause)], contrast), evidence)
                    )
            ),
        ];
    }

    /// <summary>For a manuscript: what was done, what was not, and what became of each association.</summary>
    public static string Paragraph(SensitivityResult result)
    {
        var (plan, contrasts) = (
            result.Plan,
            Contrasts(result).ToLookup(contrast => contrast.Evidence.Verdict)
        );
        var unconverged = result.Analyses.Where(analysis => !analysis.Converged).ToList();
        string?[] sentences =
        [
            $"We refitted the {(plan.Fit.Method == FitMethod.Joint ? "model" : "second stage of the two-stage model")} "
                + $"{string.Join("; ", plan.Refits.Select((variant, i) => (i > 0 && i == plan.Refits.Count - 1 ? "and " : "") + $"{variant.Description} [{variant.Name}]"))}.",
            Sentence("This is a subset of the usual analyses, without ", Skipped(Skip.NotChosen)),
            Sentence("These analyses could not be made: ", Skipped(Skip.Impossible)),
            Sentence(
                "These did not converge, and support no conclusion: ",
                unconverged.Select(one => one.Analysis)
            ),
            $"Each association was judged by the 95% credible interval of the {Measure(result)}.",
            .. contrasts[Stability.Holds].Select(one => Holds(one.Label, one.Evidence, result)),
            .. contrasts[Stability.Fragile]
                .Select(one =>
                    $"For {Lower(one.Label)}, the association was fragile: {one.Evidence.Reason}."
                ),
            Sentence("The interval included 0 in every analysis for ", Labels(Stability.Absent)),
            Sentence("For lack of convergence, no verdict was reached for ", Labels(Stability.Undecided)),
        ];
        return string.Join(' ', sentences.OfType<string>());

        IEnumerable<string> Labels(Stability verdict) => contrasts[verdict].Select(one => Lower(one.Label));

        IEnumerable<string> Skipped(Skip kind) =>
            from variant in plan.All
            where variant.Skipped?.Kind == kind
            select variant.Name;
    }

    private static string Holds(string label, Evidence evidence, SensitivityResult result)
    {
        var (fitted, rounding) = (evidence.Fitted.Posterior, evidence.Fitted.Posterior.Rounded());
        var means = result.Analyses.Select(analysis => analysis.Like(evidence.Fitted).Mean).ToList();
        return $"For {Lower(label)}, the association held: the difference was {fitted.WithInterval()} as fitted, and its interval "
            + $"lay {(evidence.Above.Length > 0 ? "above" : "below")} 0 in all {means.Count} analyses, with means from {rounding.Format(means.Min())} to {rounding.Format(means.Max())}.";
    }

    /// <summary>Null if there are no items.</summary>
    private static string? Sentence(string start, IEnumerable<string> items) =>
        Prose.List(items) is { Length: > 0 } list ? $"{start}{list}." : null;

    /// <summary>For the middle of a sentence. Any other label starts with the user's own text.</summary>
    private static string Lower(string label) =>
        label.StartsWith("One SD ", StringComparison.Ordinal) ? "o" + label[1..] : label;
}
