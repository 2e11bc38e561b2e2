using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>Posterior survival curves, from an evenly thinned set of draws.</summary>
internal static class SurvivalCurves
{
    public const int MaxDraws = 500;

    /// <summary>A curve for each profile, then the population's.</summary>
    /// <param name="times">On the user's clock, in rising order.</param>
    public static IReadOnlyList<SurvivalCurve> Of(
        Cohort cohort,
        IReadOnlyList<TermProfiles> terms,
        PopulationDraws draws,
        IReadOnlyList<double> times
    )
    {
        double[] elapsed = [.. times.Select(time => time - cohort.Spec.Data.Origin)];
        var sum = new SurvivalSum(elapsed);
        var thinned = draws.Thin(MaxDraws);
        var population = new PopulationCurve(cohort, draws, elapsed);
        return
        [
            .. terms.SelectMany(term =>
                term.Profiles.Select(p => Curve(term.Term, p.Level, draw => Survival(p, draw)))
            ),
            Curve("population", "", draw => population.At(draw, sum)),
        ];

        double[] Survival(Profile profile, Population draw)
        {
            sum.Add(profile.EventTime(draw), 1);
            return sum.Take();
        }

        SurvivalCurve Curve(string term, string level, Converter<Population, double[]> survival) =>
            Summarise(term, level, times, Array.ConvertAll(thinned, survival));
    }

    /// <summary>The cohort's curve with the term set for everybody, for each of its profiles.</summary>
    /// <param name="times">On the user's clock, in rising order.</param>
    public static IEnumerable<SurvivalCurve> Standardised(
        Cohort cohort,
        TermProfiles term,
        PopulationDraws draws,
        IReadOnlyList<double> times
    )
    {
        var curves = new Standardisation(
            cohort,
            draws,
            MaxDraws,
            [.. times.Select(time => time - cohort.Spec.Data.Origin)]
        );
        return term.Profiles.Select(p => Summarise(term.Term, p.Level, times, curves.Of(term, p)));
    }

    /// <param name="curves">By draw.</param>
    private static SurvivalCurve Summarise(
        string term,
        string level,
        IReadOnlyList<double> times,
        double[][] curves
    ) =>
        new(
            term,
            level,
            times,
            [.. times.Select((_, i) => Estimate.Of(Array.ConvertAll(curves, curve => curve[i])))]
        );
}
