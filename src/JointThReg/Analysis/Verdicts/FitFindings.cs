using JointThReg.Analysis.Curves;
using JointThReg.Fitting;

namespace JointThReg.Analysis.Verdicts;

/// <summary>A fit's effects, and which of them to believe. docs/report.md defines the verdicts and their checks.</summary>
/// <param name="Effects">Every measure, at the usual time.</param>
/// <param name="Terms">In the order of W; empty for the markers alone.</param>
/// <param name="IsChecked">False if the user turned the checks off.</param>
internal sealed record FitFindings(
    IReadOnlyList<Effect> Effects,
    IReadOnlyList<Finding> Terms,
    bool IsChecked
)
{
    public static FitFindings Of(Fit fit, bool check = true)
    {
        if (!fit.Cohort.ModelsEvent)
            return new([], [], check);
        var draws = new PopulationDraws(fit.Shape, fit.Posterior.Chains);
        var effects = CohortEffects.Of(fit.Cohort, draws, CohortEffects.UsualTime(fit.Cohort));
        var gains = effects
            .Where(effect => effect.Measure == CohortEffects.EventFreeTime)
            .ToLookup(effect => (effect.Term, effect.Cause));
        var checks = new Lazy<TermChecks>(() => new(fit, gains));
        var terms = new CohortProfiles(fit.Cohort).ForEffects();
        return new(effects, [.. terms.Select(Judge)], check);

        Finding Judge(TermProfiles term)
        {
            Effect[] own = [.. gains[(term.Term, term.Cause)]];
            if (fit.Convergence.Failed)
                return new(term, own, TermVerdict.Undecided, []);
            if (!own.Any(effect => effect.ExcludesZero))
                return new(term, own, TermVerdict.Absent, []);
            var made = check ? checks.Value.Of(term) : [];
            return new(
                term,
                own,
                made.Any(one => one.Undermines) ? TermVerdict.Doubtful : TermVerdict.Found,
                made
            );
        }
    }
}
