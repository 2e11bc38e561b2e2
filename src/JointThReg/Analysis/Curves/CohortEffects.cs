using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using MathNet.Numerics.Integration;

namespace JointThReg.Analysis.Curves;

/// <summary>
/// Sets one term for everybody and averages S, with the other covariates as each subject has them and the other unseen terms at
/// their marginal distribution. A profile describes one central subject; this describes the cohort.
/// </summary>
internal static class CohortEffects
{
    public const string EventFreeTime = "rmst_difference";

    private const int MaxDraws = 1000;

    /// <summary>With the time itself, a whole number of vectors.</summary>
    private const int Nodes = 31;

    /// <summary>About the error of S, which must not turn a ratio into a division by 0.</summary>
    private const double Least = 1e-15;

    private static readonly (string Name, Func<Fate, Fate, double> Value)[] _measures =
    [
        ("risk_low", (low, _) => 1 - low.Survival),
        ("risk_high", (_, high) => 1 - high.Survival),
        ("risk_difference", (low, high) => low.Survival - high.Survival),
        ("risk_ratio", (low, high) => (1 - high.Survival) / (1 - low.Survival)),
        (EventFreeTime, (low, high) => high.EventFreeTime - low.EventFreeTime),
        ("hazard_ratio", (low, high) => Math.Log(high.Survival) / Math.Log(low.Survival)),
    ];

    /// <summary>From the origin: the time that a tenth of the subjects outlast, to two digits.</summary>
    public static double UsualTime(Cohort cohort)
    {
        var time = Quantile.OfSorted(
            [.. cohort.Subjects.Select(subject => subject.Time).Where(time => time > 0).Order()],
            0.9
        );
        return Rounding.ToTwoDigits(time);
    }

    /// <summary>Every measure of every contrast of the markers' terms and the covariates.</summary>
    /// <param name="time">From the origin.</param>
    public static List<Effect> Of(Cohort cohort, PopulationDraws draws, double time)
    {
        var (profiles, thinned, rule) = (
            new CohortProfiles(cohort),
            draws.Thin(MaxDraws),
            new GaussLegendreRule(0, time, Nodes)
        );
        double[] times = [.. rule.Abscissas, time];
        var (sum, effects) = (new SurvivalSum(times), new List<Effect>());
        PopulationCurve? whole = null;
        foreach (var (column, term) in profiles.FirstColumns().Zip(profiles.Standard().Skip(1)))
        {
            var kind = profiles.Shape.Terms[column - 1].Kind;
            if (kind == TermKind.Frailty)
                continue;
            var columns = new Places(column, Math.Max(1, profiles.LevelsAt(column).Count - 1));
            var fates = term.Profiles.ToDictionary(
                profile => profile,
                profile => Fates(columns, profile, kind)
            );
            effects.AddRange(
                from contrast in term.Contrasts
                from measure in _measures
                select new Effect(
                    term.Term,
                    term.IsLowAndHigh ? "high - low" : contrast.Level,
                    measure.Name,
                    UserClock.At(cohort.Spec.Data.Origin, time),
                    Estimate.Of([.. fates[contrast.Reference].Zip(fates[contrast.Profile], measure.Value)])
                )
            );
        }
        return effects;

        Fate[] Fates(Places columns, Profile profile, TermKind kind)
        {
            // The subjects are pooled by their covariates' effects, which only setting a covariate changes.
            var curve =
                kind == TermKind.Covariate
                    ? new PopulationCurve(cohort, draws, times, draw => Set(draw, columns, profile))
                    : whole ??= new(cohort, draws, times);
            return Array.ConvertAll(thinned, draw =>
            {
                double[] alpha = [.. draw.Alpha],
                    eta = [.. draw.Eta];
                var survival = curve.At(Set(draw, columns, profile), sum);
                alpha.CopyTo(draw.Alpha, 0);
                eta.CopyTo(draw.Eta, 0);
                return new Fate(
                    Math.Clamp(survival[^1], Least, 1 - Least),
                    rule.Weights.Zip(survival, (weight, value) => weight * value).Sum()
                );
            });
        }
    }

    /// <summary>Changes the draw so that these columns of W no longer vary: their part moves into the intercepts.</summary>
    private static Population Set(Population draw, Places columns, Profile profile)
    {
        foreach (var coefficients in (double[][])[draw.Alpha, draw.Eta])
            for (var j = 0; j < columns.Count; j++)
                (coefficients[0], coefficients[columns[j]]) = (
                    coefficients[0] + coefficients[columns[j]] * profile.Predictors[columns[j]],
                    0
                );
        return draw;
    }

    /// <summary>S at the time, and its integral from the origin to then.</summary>
    private readonly record struct Fate(double Survival, double EventFreeTime);
}
