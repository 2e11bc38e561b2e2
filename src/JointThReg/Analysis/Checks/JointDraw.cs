using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Sampling;

namespace JointThReg.Analysis.Checks;

/// <summary>One stored draw of every subject's values, with the population parameters of the same iteration.</summary>
/// <param name="sites">Each subject's; null without sites.</param>
/// <param name="values">As <see cref="SubjectDraw.Values"/>.</param>
internal sealed class JointDraw(Population population, float[] values, int[]? sites = null)
{
    /// <summary>Enough for p-values to within about 0.02, at a small share of the fit's time.</summary>
    public const int MaxDraws = 500;

    private readonly SubjectLayout _row = population.Shape.Subject;

    public Population Population => population;

    /// <summary>At most <see cref="MaxDraws"/> of the stored draws, evenly spaced.</summary>
    public static JointDraw[] Of(Cohort cohort, SamplingResult posterior)
    {
        var (shape, sites) = (
            new ModelShape(cohort),
            cohort.Subjects.Select(subject => subject.Site).ToArray()
        );
        var (population, firsts, count) = (
            new PopulationDraws(shape, posterior.Chains),
            new Dictionary<int, int>(),
            0
        );
        foreach (var chain in posterior.Chains)
            (firsts[chain.Id], count) = (count, count + chain.Rows.Count);
        var store = posterior.Subjects.Store;
        var kept = Math.Min(MaxDraws, store.Count);
        return
        [
            .. Enumerable
                .Range(0, kept)
                .Select(i => store[i * store.Count / kept])
                .Select(draw => new JointDraw(
                    population[firsts[draw.Chain] + draw.Draw],
                    draw.Values,
                    sites
                )),
        ];
    }

    /// <summary>A subject's own mean, μ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Mean(int subject, int marker, double time, double[] covariates)
    {
        var (places, sum) = (_row.Markers[marker].EffectPlaces, 0.0);
        for (var p = places.Count - 1; p >= 0; p--)
            sum = sum * time + Value(subject, places[p]);
        return sum + Population.MeanAt(marker, time, covariates, sites?[subject] ?? 0);
    }

    /// <summary>A subject's own residual SD, s, after the marker's transform.</summary>
    public double ResidualSd(int subject, int marker) =>
        Math.Sqrt(Value(subject, _row.Markers[marker].VariancePlace));

    /// <summary>(X − μ) over the SD at this visit: s, times what the variance covariates give. A censored X is at its limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Residual(int subject, int marker, Visit visit)
    {
        var residual =
            (visit.Markers[marker].Value - Mean(subject, marker, visit.Time, visit.Covariates))
            / ResidualSd(subject, marker);
        return Population.Tau[marker].Length == 0
            ? residual
            : residual * Math.Exp(-0.5 * Population.LogVarianceShiftAt(marker, visit.Time, visit.Covariates));
    }

    /// <summary>An entry of the subject's D, for two different markers.</summary>
    public double Correlation(int subject, int one, int other)
    {
        var (row, column) = (Math.Max(one, other), Math.Min(one, other));
        return Value(subject, _row.CorrelationPlaces[row * (row - 1) / 2 + column]);
    }

    /// <summary>In running time.</summary>
    public FirstHit Process(int subject, int cause) =>
        new(Value(subject, _row.ProcessPlaces[cause].Start), Value(subject, _row.ProcessPlaces[cause].Drift));

    /// <summary>The cause's cumulative hazard, −log S, at a time on the subject's path.</summary>
    public double Hazard(int index, Subject subject, int cause, double time) =>
        -Process(index, cause).LogSurvival(population.Causes[cause].RunningTime(subject.Path, time));

    /// <summary>Where the subject's time at risk ends.</summary>
    public double Exit(int index, Subject subject) =>
        subject.HadEvent ? EventTime(index, subject) : subject.Time;

    /// <summary>
    /// From the origin. A censored subject's was drawn given the censoring, and may be infinite. An observed one
    /// comes from the cohort, as the stored float could fall on the wrong side of a tie.
    /// </summary>
    public double EventTime(int index, Subject subject) =>
        subject.Lower is { } lower
            ? Math.Clamp(Value(index, _row.TimePlace), Math.BitIncrement(lower), subject.Time)
        : subject.HadEvent ? subject.Time
        : Math.Max(Math.BitIncrement(subject.Time), Value(index, _row.TimePlace));

    private double Value(int subject, int place) => values[subject * _row.Width + place];
}
