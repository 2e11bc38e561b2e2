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

    /// <summary>For a <see cref="CohortSample"/>, whose own error is larger than this rule's.</summary>
    private const int SampleNodes = 15;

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
        Subgroup? within = null,
        StatedPath? path = null
    )
    {
        var rule = new GaussLegendreRule(since, time, cohort.Spec.HasRichEvent ? SampleNodes : Nodes);
        double[] start = since > 0 ? [since] : [];
        var curves = new Standardisation(
            within?.Members ?? cohort,
            draws,
            MaxDraws,
            [.. start, .. rule.Abscissas, time]
        );
        var (causes, known) = (
            CauseSpec.Of(cohort.Spec.Data).ConvertAll(cause => cause.Name),
            new Dictionary<Profile, double[][][]>()
        );
        return
        [
            .. from term in new CohortProfiles(cohort, path).ForEffects()
            where within is null || !term.SetColumns.Contains(within.Term.Columns.First)
            from contrast in term.Contrasts
            let own = Pairs(term, contrast)
            let less = contrast.Less is null ? null : Pairs(term, contrast.Less)
            from measure in _measures
            select new EffectDraws(
                term.Term,
                term.NameOf(contrast),
                measure.Name,
                UserClock.At(cohort.Spec.Data.Origin, time),
                Values(measure, own, less)
            )
            {
                Cause = term.Cause,
            },
        ];

        (Fate Low, Fate High)[] Pairs(TermProfiles term, Contrast contrast) =>
            [.. Fates(term, contrast.Reference).Zip(Fates(term, contrast.Profile))];

        IEnumerable<Fate> Fates(TermProfiles term, Profile profile) =>
            (
                known.TryGetValue(profile, out var byDraw)
                    ? byDraw
                    : known[profile] = curves.Of(term, profile)
            ).Select(byCause => FateOf(byCause, Math.Max(0, causes.IndexOf(term.Cause))));

        // Those who are event-free at the start are fewer than those without this cause by then, by the others' incidence.
        Fate FateOf(double[][] byCause, int cause)
        {
            var (free, alive) = (
                byCause[cause],
                start is [] ? 1 : Math.Max(Standardisation.EventFree(byCause)[0], Least)
            );
            var others = start is [] || byCause.Length == 1 ? 0 : free[0] - alive;
            return new(
                Math.Clamp((free[^1] - others) / alive, Least, 1 - Least),
                rule.Weights.Zip(free.Skip(start.Length), (weight, value) => weight * (value - others)).Sum()
                    / alive
            );
        }
    }

    /// <param name="less">For an interaction, which has the difference of two differences, the ratio of two ratios, and no risk.</param>
    private static double[] Values(
        (string Name, Func<Fate, Fate, double> Value) measure,
        (Fate Low, Fate High)[] own,
        (Fate Low, Fate High)[]? less
    ) =>
        less is null ? Array.ConvertAll(own, pair => measure.Value(pair.Low, pair.High))
        : measure.Name is RiskLow or RiskHigh ? []
        :
        [
            .. Values(measure, own, null)
                .Zip(Values(measure, less, null), (one, other) =>
                    measure.Name is RiskRatio or HazardRatio ? one / other : one - other
                ),
        ];

    /// <summary>S at the time, and its integral up to then.</summary>
    private readonly record struct Fate(double Survival, double EventFreeTime);
}
