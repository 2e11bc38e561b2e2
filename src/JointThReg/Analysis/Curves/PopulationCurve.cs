using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>
/// S averaged over the markers' distribution and the cohort's covariates: what Kaplan–Meier estimates, if all enter at the origin. So that
/// a draw's cost does not grow with the cohort, subjects are pooled in groups within which the covariates count
/// as normal. The groups are made finer until, at a few draws, they give the curve that every subject gives.
/// </summary>
internal sealed class PopulationCurve
{
    private const int CheckedDraws = 3;
    private const int CheckedTimes = 32;

    private readonly int _subjects;

    /// <param name="times">From the origin, in rising order.</param>
    /// <param name="change">What will be done to each draw before it is given to <see cref="At"/>.</param>
    public PopulationCurve(
        Cohort cohort,
        PopulationDraws draws,
        double[] times,
        Converter<Population, Population>? change = null
    )
    {
        double[][] rows = [.. cohort.Subjects.Select(subject => subject.Covariates)];
        _subjects = rows.Length;
        var trials = Array.ConvertAll(draws.Thin(CheckedDraws), change ?? (draw => draw));
        var grouping = new CovariateGrouping(rows, trials, cohort.Subjects.Average(subject => subject.Time));
        Groups = grouping.Groups;
        if (grouping.IsExact)
            return;

        var stride = (times.Length + CheckedTimes - 1) / CheckedTimes;
        var sum = new SurvivalSum([.. times.Where((_, i) => (times.Length - 1 - i) % stride == 0)]);
        var exact = trials.Select(draw => OverEverySubject(rows, draw, sum)).ToList();
        while (
            !grouping.IsExact
            && trials.Zip(exact).Any(trial => Gap(At(trial.First, sum), trial.Second) > Tolerance(_subjects))
        )
        {
            grouping.Refine();
            Groups = grouping.Groups;
        }
    }

    public IReadOnlyList<CovariateGroup> Groups { get; }

    /// <summary>A twenty-fifth of the standard error of a proportion of one half, and at most 0.0005.</summary>
    public static double Tolerance(int subjects) => Math.Clamp(0.02 / Math.Sqrt(subjects), 5e-5, 5e-4);

    public double[] At(Population draw, SurvivalSum sum)
    {
        var latent = new LatentDistribution(draw);
        foreach (var (logStart, drift, weight) in latent.CorrelationShifts())
        foreach (var group in Groups)
            latent
                .Given(group.Mean, group.Covariance(draw))
                .Shifted(logStart, drift)
                .AddTo(sum, weight * group.Rows.Length / _subjects);
        return sum.Take();
    }

    private static double[] OverEverySubject(double[][] rows, Population draw, SurvivalSum sum)
    {
        var latent = new LatentDistribution(draw);
        foreach (var shift in latent.CorrelationShifts())
        foreach (var row in rows)
            latent.Given(row).Shifted(shift.LogStart, shift.Drift).AddTo(sum, shift.Weight / rows.Length);
        return sum.Take();
    }

    private static double Gap(double[] a, double[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Max();
}
