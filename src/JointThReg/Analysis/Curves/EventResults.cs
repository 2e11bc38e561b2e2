using JointThReg.Fitting;

namespace JointThReg.Analysis.Curves;

/// <summary>What a posterior says about the time of the event, for a set of profiles.</summary>
internal sealed record EventResults(IReadOnlyList<TermEstimates> Medians, IReadOnlyList<SurvivalCurve> Curves)
{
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
