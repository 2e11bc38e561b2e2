using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Analysis.Curves;

/// <summary>Posterior survival curves, from an evenly thinned set of draws.</summary>
internal static class SurvivalCurves
{
    public const int MaxDraws = 500;
    public const string Population = "population";

    /// <summary>A curve for each profile, then the population's. With competing causes the same follow for each cause's incidence.</summary>
    /// <param name="times">On the user's clock, in rising order.</param>
    public static IReadOnlyList<SurvivalCurve> Of(
        Cohort cohort,
        IReadOnlyList<TermProfiles> terms,
        PopulationDraws draws,
        IReadOnlyList<double> times
    )
    {
        double[] elapsed = [.. times.Select(time => time - cohort.Spec.Data.Origin)];
        var (sum, incidence) = (
            new SurvivalSum(elapsed),
            new IncidenceSum(elapsed, CauseSpec.Of(cohort.Spec.Data).DefaultIfEmpty().Count())
        );
        var thinned = draws.Thin(MaxDraws);
        var population = new Standardisation(cohort, draws, MaxDraws, elapsed).Of(
            new("", "", [], []),
            terms[0].Profiles[0]
        );
        return ByCause(
            cohort,
            times,
            [
                .. terms.SelectMany(term =>
                    term.Profiles.Select(p =>
                        (term.Term, p.Level, Array.ConvertAll(thinned, draw => Curves(p.EventTime(draw))))
                    )
                ),
                (Population, "", population),
            ]
        );

        double[][] Curves(EventTime subject)
        {
            if (subject is { Hits: [var only], Path: [] })
            {
                sum.Add(only, 1);
                return [sum.Take()];
            }
            incidence.Add(subject, 1);
            return Array.ConvertAll(incidence.Take(), Standardisation.Complement);
        }
    }

    /// <summary>The cohort's curve with the term set for everybody, for each of its profiles; and likewise each cause's incidence.</summary>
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
        return ByCause(
            cohort,
            times,
            [.. term.Profiles.Select(p => (term.Term, p.Level, curves.Of(term, p)))]
        );
    }

    /// <param name="all">With curves as <see cref="Standardisation.Of"/> gives them.</param>
    private static List<SurvivalCurve> ByCause(
        Cohort cohort,
        IReadOnlyList<double> times,
        List<(string Term, string Level, double[][][] Curves)> all
    ) =>
        [
            .. all.Select(own =>
                Summarise(own.Term, own.Level, times, Array.ConvertAll(own.Curves, Standardisation.EventFree))
            ),
            .. from cause in CauseSpec.Of(cohort.Spec.Data).Index()
            from own in all
            select Summarise(
                own.Term,
                own.Level,
                times,
                Array.ConvertAll(own.Curves, draw => Standardisation.Complement(draw[cause.Index]))
            ) with
            {
                Cause = cause.Item.Name,
            },
        ];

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
