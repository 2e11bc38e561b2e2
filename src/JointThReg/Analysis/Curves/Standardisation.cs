using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using MathNet.Numerics.Interpolation;

namespace JointThReg.Analysis.Curves;

/// <summary>
/// Sets one term for everybody and averages S, with the other covariates as each subject has them and the other unseen terms at
/// their marginal distribution. A profile describes one central subject; this describes the cohort.
/// </summary>
/// <param name="cohort">The subjects to average over.</param>
/// <param name="times">From the origin, in rising order.</param>
internal sealed class Standardisation(Cohort cohort, PopulationDraws draws, int maxDraws, double[] times)
{
    private readonly Population[] _thinned = draws.Thin(DrawCount(cohort, maxDraws));
    private readonly SurvivalSum _sum = new(times);
    private PopulationCurve? _whole;

    /// <summary>A sample is summed at no more times than about this. A cohort's curve is smooth, and is interpolated between them.</summary>
    private const int MostTimes = 52;

    private CohortSample? _sample;

    /// <summary>By draw, cause and time: 1 less the cause's incidence, which without competing causes is S.</summary>
    /// <param name="term">One with no columns sets nothing.</param>
    public double[][][] Of(TermProfiles term, Profile profile)
    {
        if (!_thinned[0].Shape.HasRichEvent)
            return Array.ConvertAll(OfOneProcess(term, profile), curve => new[] { curve });
        var stride = (times.Length + MostTimes - 1) / MostTimes;
        double[] computed = [.. times.Where((_, i) => i < stride || (times.Length - 1 - i) % stride == 0)];
        _sample ??= new(cohort.Subjects, _thinned[0].Shape, computed);
        return
        [
            .. _thinned.Select(
                (draw, number) =>
                    Array.ConvertAll(
                        _sample.Incidence(draw, number, term.SetColumns, profile.Predictors, profile.Path),
                        own => Complement(stride == 1 ? own : Filled(own))
                    )
            ),
        ];

        double[] Filled(double[] incidence) =>
            Array.ConvertAll(times, CubicSpline.InterpolatePchipSorted(computed, incidence).Interpolate);
    }

    public static double[] Complement(double[] chances) => Array.ConvertAll(chances, chance => 1 - chance);

    /// <summary>The chance of no event of any cause, from one draw's curves.</summary>
    public static double[] EventFree(double[][] byCause) =>
        byCause is [var only]
            ? only
            : [.. byCause[0].Select((_, t) => Math.Max(0, 1 - byCause.Sum(curve => 1 - curve[t])))];

    private double[][] OfOneProcess(TermProfiles term, Profile profile)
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

    /// <summary>The most draws that are used.</summary>
    public static int DrawCount(Cohort cohort, int wanted) =>
        cohort.Spec.HasRichEvent ? Math.Min(wanted, CohortSample.MaxDraws(cohort)) : wanted;
}
