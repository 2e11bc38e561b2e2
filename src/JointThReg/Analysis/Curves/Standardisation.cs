using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>
/// Sets one term for everybody and averages S, with the other covariates as each subject has them and the other unseen terms at
/// their marginal distribution. A profile describes one central subject; this describes the cohort.
/// </summary>
/// <param name="cohort">The subjects to average over.</param>
/// <param name="times">From the origin, in rising order.</param>
internal sealed class Standardisation(Cohort cohort, PopulationDraws draws, int maxDraws, double[] times)
{
    private readonly Population[] _thinned = draws.Thin(maxDraws);
    private readonly SurvivalSum _sum = new(times);
    private PopulationCurve? _whole;

    /// <summary>By draw, S at each time.</summary>
    public double[][] Of(TermProfiles term, Profile profile)
    {
        // The subjects are pooled by their covariates' effects, which only setting a covariate changes.
        var curve = term.IsCovariate
            ? new PopulationCurve(cohort, draws, times, draw => Set(draw, term.Columns, profile))
            : _whole ??= new(cohort, draws, times);
        return Array.ConvertAll(_thinned, draw =>
        {
            double[] alpha = [.. draw.Alpha],
                eta = [.. draw.Eta];
            var survival = curve.At(Set(draw, term.Columns, profile), _sum);
            alpha.CopyTo(draw.Alpha, 0);
            eta.CopyTo(draw.Eta, 0);
            return survival;
        });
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
}
