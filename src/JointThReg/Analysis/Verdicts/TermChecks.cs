using JointThReg.Analysis.Checks;
using JointThReg.Analysis.Curves;
using JointThReg.Fitting;
using JointThReg.Fitting.TwoStage;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Analysis.Verdicts;

/// <summary>Chooses for a term the checks of those assumptions that the model makes and that can bias it.</summary>
internal sealed class TermChecks
{
    private readonly Fit _fit;
    private readonly ILookup<string, Effect> _gains;
    private readonly Lazy<MarkersAlone> _alone;
    private readonly Lazy<List<AssumptionCheck>>[] _trajectories;

    /// <param name="gains">Each term's event-free time.</param>
    public TermChecks(Fit fit, ILookup<string, Effect> gains)
    {
        (_fit, _gains) = (fit, gains);
        var mean = new Population(fit.Shape, [.. fit.Summaries.Select(summary => summary.Mean)]);
        _alone = new(() => new(fit.Cohort, mean));
        _trajectories =
        [
            .. fit.Shape.Markers.Select(
                (_, q) =>
                    new Lazy<List<AssumptionCheck>>(() =>
                        TrajectoryChecks.Of(
                            fit.Cohort,
                            mean,
                            q,
                            CompletedValues.Of(
                                fit.Cohort,
                                q,
                                JointDraw.Of(fit.Shape, fit.Posterior),
                                fit.Run.Seed
                            )
                        )
                    )
            ),
        ];
    }

    public IReadOnlyList<AssumptionCheck> Of(string name)
    {
        // A second stage has the markers' terms as covariates, and no visits to check.
        if (_fit.Method != FitMethod.Joint)
            return TwoStageFit.TermNames(_fit.Spec).Contains(name)
                ? [new(Assumption.ExactFirstStage, -1, double.NaN, true)]
                : [];
        var (k, term) = _fit.Shape.Terms.Index().First(one => one.Item.Name == name);
        if (term.Kind == TermKind.Covariate)
            return [];
        if (term.Kind == TermKind.Correlation)
        {
            var (row, column) = _fit.Shape.Pairs[term.Source];
            return [.. _trajectories[column].Value, .. _trajectories[row].Value];
        }

        List<AssumptionCheck> checks = [.. OfTrajectory(term)];
        if (!_fit.Shape.IsJoint)
            checks.Add(CorrelationCheck.Of(_alone.Value, k, _gains));
        if (_fit.Shape.Subject.Frailty is null)
            checks.Add(FrailtyCheck.Of(_alone.Value, k, _gains[name].Single().Posterior.Median));
        return checks;
    }

    /// <summary>
    /// Whatever a trajectory misses goes into the variability. A missed shape also tilts the slope, by an amount that depends
    /// on how long the subject was followed; the level takes it only where there is no slope.
    /// </summary>
    private IEnumerable<AssumptionCheck> OfTrajectory(EventTerm term) =>
        term.Kind == TermKind.Variability ? _trajectories[term.Source].Value
        : term.Index > 0 || _fit.Shape.Markers[term.Source].Random == 1
            ? _trajectories[term.Source]
                .Value.Where(check => check.Assumption != Assumption.IndependentResiduals)
        : [];
}
