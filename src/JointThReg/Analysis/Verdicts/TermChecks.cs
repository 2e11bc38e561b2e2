using JointThReg.Analysis.Checks;
using JointThReg.Analysis.Curves;
using JointThReg.Data;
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
    private readonly ILookup<(string Term, string Cause), Effect> _gains;
    private readonly Lazy<MarkersAlone> _alone;
    private readonly Lazy<List<AssumptionCheck>>[] _trajectories;

    /// <param name="gains">Each term's event-free time.</param>
    public TermChecks(Fit fit, ILookup<(string Term, string Cause), Effect> gains)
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
                                JointDraw.Of(fit.Cohort, fit.Posterior),
                                fit.Run.Seed
                            )
                        )
                    )
            ),
        ];
    }

    public IReadOnlyList<AssumptionCheck> Of(TermProfiles profiles)
    {
        // A second stage has the markers' terms as covariates, and no visits to check.
        if (_fit.Method != FitMethod.Joint)
            return TwoStageFit.TermNames(_fit.Spec).Contains(profiles.Term)
                ? [new(Assumption.ExactFirstStage, -1, double.NaN, true)]
                : [];
        var (k, term) = (profiles.Columns.First - 1, _fit.Shape.Terms[profiles.Columns.First - 1]);
        if (term.Kind is TermKind.Covariate or TermKind.Pace)
            return [];
        if (term.Kind == TermKind.Correlation)
        {
            var (row, column) = _fit.Shape.Pairs[term.Source];
            return [.. _trajectories[column].Value, .. _trajectories[row].Value];
        }

        List<AssumptionCheck> checks = [.. OfTrajectory(term)];
        var (contrast, gain) = profiles
            .Contrasts.Zip(_gains[(profiles.Term, profiles.Cause)])
            .First(own => own.Second.ExcludesZero);
        if (!_fit.Shape.IsJoint)
            checks.Add(
                CorrelationCheck.Of(_alone.Value, k, gain.Posterior, name =>
                    _gains[(name, profiles.Cause)].FirstOrDefault()
                )
            );
        if (_fit.Shape.Subject.Frailty is null)
            checks.Add(
                FrailtyCheck.Of(
                    _alone.Value,
                    k,
                    gain.Posterior.Median,
                    _fit.Shape.Causes.First(cause => cause.Name == profiles.Cause).Index,
                    Weights(profiles, contrast)
                )
            );
        return checks;
    }

    /// <summary>
    /// What a subject's lateness is multiplied by, with the tested product first. An effect at one level is that of lateness alone, beside its products
    /// with the modifier's distance from that level. A difference between two levels is that of the product along the way between them.
    /// </summary>
    private Func<Subject, double[]> Weights(TermProfiles term, Contrast contrast)
    {
        var level = (contrast.Less ?? contrast).Profile.Predictors[term.Modifier.Range];
        double[] way =
        [
            .. contrast.Profile.Predictors[term.Modifier.Range].Zip(level, (end, start) => end - start),
        ];
        var (first, tested) = (
            term.Modifier.First - _fit.Shape.Subject.CovariateColumns.First,
            Array.FindIndex(way, step => step != 0)
        );
        return subject =>
        {
            double[] gaps = [.. level.Select((start, j) => subject.Covariates[first + j] - start)];
            return tested < 0
                ? [1, .. gaps]
                : [gaps[tested] / way[tested], 1, .. gaps.Where((_, j) => j != tested)];
        };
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
