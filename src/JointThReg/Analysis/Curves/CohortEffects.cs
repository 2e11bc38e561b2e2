using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Specification;
using MathNet.Numerics.Integration;

namespace JointThReg.Analysis.Curves;

/// <summary>Risks, event-free time and hazard ratios, from the curves of <see cref="Standardisation"/>.</summary>
internal static class CohortEffects
{
    public const string RiskLow = "risk_low";
    public const string RiskHigh = "risk_high";
    public const string RiskDifference = "risk_difference";
    public const string RiskRatio = "risk_ratio";
    public const string EventFreeTime = "rmst_difference";
    public const string HazardRatio = "hazard_ratio";

    public const int MaxDraws = 1000;

    /// <summary>With the time itself, a whole number of vectors.</summary>
    private const int Nodes = 31;

    /// <summary>About the error of S, which must not turn a ratio into a division by 0.</summary>
    private const double Least = 1e-15;

    private static readonly (string Name, Func<Fate, Fate, double> Value)[] _measures =
    [
        (RiskLow, (low, _) => 1 - low.Survival),
        (RiskHigh, (_, high) => 1 - high.Survival),
        (RiskDifference, (low, high) => low.Survival - high.Survival),
        (RiskRatio, (low, high) => (1 - high.Survival) / (1 - low.Survival)),
        (EventFreeTime, (low, high) => high.EventFreeTime - low.EventFreeTime),
        (HazardRatio, (low, high) => Math.Log(high.Survival) / Math.Log(low.Survival)),
    ];

    /// <summary>From the origin: the time that a tenth of the subjects outlast, to two digits in the unit in which it is shown.</summary>
    public static double UsualTime(Cohort cohort)
    {
        var time = Quantile.OfSorted(
            [.. cohort.Subjects.Select(subject => subject.Time).Where(time => time > 0).Order()],
            0.9
        );
        var shown = ShownTime.OfEvent(cohort.Spec);
        return Rounding.ToTwoDigits(shown.Of(time)) / shown.Factor;
    }

    /// <summary>Every measure of every contrast of the markers' terms and the covariates.</summary>
    /// <param name="time">From the origin.</param>
    public static List<Effect> Of(Cohort cohort, PopulationDraws draws, double time) =>
        DrawsOf(cohort, draws, time).ConvertAll(effect => effect.Summary());

    /// <param name="time">From the origin.</param>
    /// <param name="since">From the origin: everybody is event-free then, and risks and event-free time count from it.</param>
    /// <param name="within">Whom to average over. Low and high stay the whole cohort's, and the subgroup's own covariate is not set.</param>
    public static List<EffectDraws> DrawsOf(
        Cohort cohort,
        PopulationDraws draws,
        double time,
        double since = 0,
        Subgroup? within = null
    )
    {
        var rule = new GaussLegendreRule(since, time, Nodes);
        double[] start = since > 0 ? [since] : [];
        var curves = new Standardisation(
            within?.Members ?? cohort,
            draws,
            MaxDraws,
            [.. start, .. rule.Abscissas, time]
        );
        return
        [
            .. from term in new CohortProfiles(cohort).Standard().Skip(1)
            where term.Kind != TermKind.Frailty && term.Term != within?.Term.Term
            let fates = term.Profiles.ToDictionary(
                profile => profile,
                profile => Array.ConvertAll(curves.Of(term, profile), FateOf)
            )
            from contrast in term.Contrasts
            from measure in _measures
            select new EffectDraws(
                term.Term,
                term.NameOf(contrast),
                measure.Name,
                UserClock.At(cohort.Spec.Data.Origin, time),
                [.. fates[contrast.Reference].Zip(fates[contrast.Profile], measure.Value)]
            ),
        ];

        Fate FateOf(double[] survival)
        {
            var alive = start is [] ? 1 : Math.Max(survival[0], Least);
            return new(
                Math.Clamp(survival[^1] / alive, Least, 1 - Least),
                rule.Weights.Zip(survival.Skip(start.Length), (weight, value) => weight * value).Sum() / alive
            );
        }
    }

    /// <summary>S at the time, and its integral up to then.</summary>
    private readonly record struct Fate(double Survival, double EventFreeTime);
}
