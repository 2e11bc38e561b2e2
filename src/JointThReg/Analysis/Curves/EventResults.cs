using JointThReg.Fitting;

namespace JointThReg.Analysis.Curves;

/// <summary>What a posterior says about the time of the event, for a set of profiles.</summary>
/// <param name="Medians">With competing causes these, like the <see cref="Curves"/>, are of the first event of any cause.</param>
internal sealed record EventResults(
    IReadOnlyList<TermEstimates> Medians,
    IReadOnlyList<SurvivalCurve> AllCurves
)
{
    public IReadOnlyList<SurvivalCurve> Curves { get; } = [.. AllCurves.Where(curve => curve.Cause == "")];

    /// <summary>Cause by cause, in the order of the <see cref="Curves"/>.</summary>
    public IReadOnlyList<SurvivalCurve> Incidence { get; } = [.. AllCurves.Where(curve => curve.Cause != "")];

    /// <summary>For the standard profiles, on the standard grid; empty for the markers alone.</summary>
    public static EventResults Of(Fit fit)
    {
        if (!fit.Cohort.ModelsEvent)
            return new([], []);
        var draws = new PopulationDraws(fit.Shape, fit.Posterior.Chains);
        var terms = new CohortProfiles(fit.Cohort).Standard();
        return new(
            Measure.MedianTime(fit.Cohort).Of(terms, draws),
            SurvivalCurves.Of(fit.Cohort, terms, draws, TimeGrid.Of(fit.Cohort))
        );
    }
}
