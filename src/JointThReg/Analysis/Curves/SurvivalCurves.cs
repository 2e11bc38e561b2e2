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

        SurvivalCurve Curve(string term, string level, Converter<Population, double[]> survival)
        {
            var curves = Array.ConvertAll(thinned, survival);
            var estimates = new Estimate[times.Count];
            var column = new double[curves.Length];
            for (var i = 0; i < estimates.Length; i++)
            {
                for (var d = 0; d < column.Length; d++)
                    column[d] = curves[d][i];
                estimates[i] = Estimate.Of(column);
            }
            return new SurvivalCurve(term, level, times, estimates);
        }
    }
}
