using JointThReg.Analysis.Checks;
using JointThReg.Data;
using JointThReg.Numerics;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Analysis.Checks;

public sealed class PredictiveChecksTests
{
    private const int Size = 300;

    private static readonly Lazy<Task<CheckedFit>> _heavilyCensored = new(() =>
        CheckedFit.OfAsync(Cohort("heavy-censoring", 1))
    );

    [Fact]
    public async Task Data_from_the_model_passes()
    {
        CheckedFit[] fits = [await CheckedFit.OfAsync(Cohort("paper-q1", 1)), await _heavilyCensored.Value];

        Assert.Equal([11, 16], fits.Select(fit => fit.Checks.Results.Count()));
        Assert.All(fits, fit => Assert.Empty(fit.Flagged));
    }

    [Fact]
    public async Task A_missing_curvature_is_flagged_by_the_residuals_against_time()
    {
        var fit = await CheckedFit.OfAsync(CheckedFit.WithoutCurvature(Cohort("paper-q1", 1)));

        Assert.Contains(CheckResult.Trend, fit.Flagged);
        // The true mean is concave, so a line runs above it at first and below it in the middle.
        var bins = fit.Checks.Markers[0].ByTime;
        Assert.True(bins[0].Value < bins[0].Lower && bins[4].Value > bins[4].Upper);
    }

    [Fact]
    public async Task Curvatures_that_differ_between_subjects_are_flagged_by_the_serial_correlation() =>
        Assert.Contains(
            CheckResult.Serial,
            (await CheckedFit.OfAsync(CheckedFit.WithOwnCurvatures(Cohort("paper-q1", 1), 1))).Flagged
        );

    [Fact]
    public async Task Two_clusters_of_event_times_are_flagged()
    {
        var fit = await CheckedFit.OfAsync(CheckedFit.WithTwoClusters(Cohort("paper-q1", 1), 1));

        Assert.Contains(CheckResult.Distribution, fit.Flagged);
        Assert.Contains(CheckResult.Hazard, fit.Flagged);
        Assert.DoesNotContain(CheckResult.Trend, fit.Flagged);
    }

    [Fact]
    public async Task Censored_event_times_are_drawn_as_by_simulating_until_one_is_late_enough()
    {
        var (fit, random) = (await _heavilyCensored.Value, new SeededRandom(3));
        var (stored, simulated) = (new List<double>(), new List<double>());

        foreach (var draw in fit.Draws)
        foreach (var (i, subject) in fit.Cohort.Subjects.Index().Where(pair => !pair.Item.HadEvent))
        {
            stored.Add(draw.EventTime(i, subject) - subject.Time);
            double time;
            do time = Synthetic.EventTime(draw.Process(i, 0), random);
            while (time <= subject.Time);
            simulated.Add(time - subject.Time);
        }

        Assert.Contains(double.PositiveInfinity, stored);
        foreach (var wait in (double[])[0, 1, 5, 20, 1e30])
            Assert.Equal(
                simulated.Average(time => time > wait ? 1 : 0),
                stored.Average(time => time > wait ? 1 : 0),
                3 / Math.Sqrt(stored.Count)
            );
    }

    [Fact]
    public async Task The_papers_p_values_are_those_of_literal_replication()
    {
        var (fit, random) = (await _heavilyCensored.Value, new SeededRandom(4));
        var (subjects, count) = (fit.Cohort.Subjects, fit.Checks.Events[2].Result);

        var gaps = subjects
            .Select(
                (_, i) =>
                    fit.Draws.Average(draw => ReplicateIsLarger(draw, i)) - fit.Checks.Markers[0].SubjectP[i]
            )
            .Where(gap => !double.IsNaN(gap))
            .ToList();
        var excesses = fit
            .Draws.SelectMany(draw => Enumerable.Repeat(draw, 8))
            .Select(draw =>
                subjects
                    .Index()
                    .Sum(pair =>
                        (Synthetic.EventTime(draw.Process(pair.Index, 0), random) <= count.Time ? 1 : 0)
                        - (draw.EventTime(pair.Index, pair.Item) <= count.Time ? 1 : 0)
                    )
            );

        Assert.Equal(subjects.Count(subject => subject.Visits.Length > 0), gaps.Count);
        Assert.InRange(gaps.RootMeanSquare(), 0, 0.5 / Math.Sqrt(fit.Draws.Length));
        Assert.Equal(excesses.Average(excess => (Math.Sign(excess) + 1) / 2.0), count.PValue, 0.08);
        Assert.Equal(
            subjects.Where(subject => subject.HadEvent).Select(subject => subject.Time).Median(),
            count.Time,
            1e-9
        );

        double ReplicateIsLarger(JointDraw draw, int i) =>
            subjects[i]
                .Visits.Sum(visit =>
                    Math.Pow(random.NextNormal(), 2)
                    - Math.Pow(
                        (visit.Markers[0].Value - draw.Mean(i, 0, visit.Time, [])) / draw.ResidualSd(i, 0),
                        2
                    )
                ) >= 0
                ? 1
                : 0;
    }

    [Fact]
    public async Task Subjects_who_scatter_far_more_than_their_variance_are_flagged()
    {
        var fit = await _heavilyCensored.Value;
        var tally = new ResidualTally(fit.Cohort, 0, 1);
        Array.Fill(tally.Residuals, 1);
        Array.Fill(tally.Residuals, 4, 0, tally.Residuals.Length / 8);

        tally.Add(0);

        Assert.True(tally.Result().Results.Single(check => check.Name == CheckResult.ExtremeP).IsFlagged);
    }

    /// <summary>The figures of docs/validation.md.</summary>
    [Theory(Explicit = true)]
    [InlineData("paper-q1", "none", 20)]
    [InlineData("heavy-censoring", "none", 10)]
    [InlineData("three-markers", "none", 5)]
    [InlineData("paper-q1", "curvature", 5)]
    [InlineData("paper-q1", "own curvatures", 5)]
    [InlineData("paper-q1", "clusters", 5)]
    public async Task Over_many_seeds_faults_are_flagged_and_data_from_the_model_is_not(
        string design,
        string fault,
        int seeds
    )
    {
        var fits = new List<CheckedFit>();
        for (var seed = 101; seed < 101 + seeds; seed++)
        {
            var cohort = Cohort(design, seed);
            fits.Add(
                await CheckedFit.OfAsync(
                    fault switch
                    {
                        "curvature" => CheckedFit.WithoutCurvature(cohort),
                        "own curvatures" => CheckedFit.WithOwnCurvatures(cohort, seed),
                        "clusters" => CheckedFit.WithTwoClusters(cohort, seed),
                        _ => cohort,
                    }
                )
            );
        }

        var flagged = fits.Count(fit => fit.Flagged.Any());
        Fits.Show(
            $"{design}, fault {fault}: {flagged} of {seeds} fits flagged; {string.Join(' ', fits.SelectMany(fit => fit.Flagged.Distinct()).CountBy(name => name))}"
        );
        Assert.True(fault == "none" ? flagged <= seeds / 5 : flagged == seeds);
    }

    private static Cohort Cohort(string design, int seed) => Fits.Simulate(design, Size, seed).Cohort;
}
