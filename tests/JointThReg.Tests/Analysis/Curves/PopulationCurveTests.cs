using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.Distributions;

namespace JointThReg.Tests.Analysis.Curves;

public class PopulationCurveTests
{
    private static readonly double[] _times = [.. Enumerable.Range(0, 31).Select(i => (double)i)];

    [Fact]
    public void The_vector_form_of_survival_matches_the_textbook_one()
    {
        var random = new SeededRandom(1);
        double[] times = [0, 1e-6, 0.01, 0.5, 1, 3, 10, 40, 1e4];
        var sum = new SurvivalSum(times);
        for (var i = 0; i < 2000; i++)
        {
            var variance = i % 2 * Math.Exp(2 * random.NextNormal());
            var hit = new FirstHit(Math.Exp(1 + 2 * random.NextNormal()), 3 * random.NextNormal(), variance);
            sum.Add(hit, 1);
            Assert.All(times.Zip(sum.Take()), point =>
                Assert.Equal(Textbook(hit, point.First), point.Second, 1e-11)
            );
        }
    }

    [Fact]
    public void The_quadrature_matches_a_very_fine_sum_however_sharply_events_are_timed()
    {
        var random = new SeededRandom(2);
        var (sum, worst) = (new SurvivalSum(_times), 0.0);
        for (var i = 0; i < 300; i++)
        {
            var (logStart, sd) = (7 * random.NextDouble() - 1, 1.5 * Math.Pow(random.NextDouble(), 2));
            var scale = Math.Exp(logStart) / 10 + 0.3;
            var (drift, slope) = (scale * (random.NextNormal() - 1), 0.3 * scale * random.NextNormal());
            var variance = i % 2 * Math.Pow(0.3 * scale * random.NextNormal(), 2);
            for (var e = -6.0; e < 6; e += 0.002)
                sum.Add(
                    new(Math.Exp(logStart + sd * e), drift + slope * e, variance),
                    0.002 * Math.Exp(-e * e / 2) / Math.Sqrt(2 * Math.PI)
                );
            var expected = sum.Take();

            new NormalSubjects(logStart, drift, new(sd * sd, sd * slope, slope * slope + variance)).AddTo(
                sum,
                1
            );

            worst = Math.Max(worst, Gap(expected, sum.Take()));
        }
        Assert.InRange(worst, 0, 5e-5);
    }

    [Fact]
    public void It_is_the_mean_of_simulated_subjects_curves_in_the_papers_two_marker_design()
    {
        var cohort = Synthetic.Cohort(
            ["x", "y"],
            [],
            [
                [],
                [],
            ]
        );
        var draw = Synthetic.Draw(
            cohort,
            [3.7, -0.2, 0.15, -0.04, 0.1, 0.25, 0.1],
            [-3.8, 0.85, -0.9, -0.02, -0.28, -0.36, -0.2],
            0.3,
            0.18
        );
        var (random, sum) = (new SeededRandom(3), new SurvivalSum(_times));
        const int Subjects = 500_000;
        for (var i = 0; i < Subjects; i++)
            sum.Add(Synthetic.Subject(draw, [], random), 1.0 / Subjects);

        // Three standard errors of a mean of values between 0 and 1.
        Assert.InRange(Gap(sum.Take(), CurveOf(cohort, draw)), 0, 1.5 / Math.Sqrt(Subjects));
    }

    [Theory]
    [InlineData(3.7, -3.8, 1)]
    [InlineData(1, -0.1, 0.3)]
    public void It_is_what_Kaplan_Meier_estimates(double logStart, double drift, double effect)
    {
        var random = new SeededRandom(4);
        var cohort = Awkward(100_000, random);
        double[] eta =
        [
            drift,
            .. ((double[])[0.85, -0.9, 0.2, -0.1, 0.8, -1]).Select(value => effect * value),
        ];
        var draw = Synthetic.Draw(cohort, [logStart, -0.2, 0.15, 0.1, -0.05, 0.5, 0.1], eta, 0.6);
        var seen = cohort
            .Subjects.Select(subject =>
                Synthetic.EventTime(Synthetic.Subject(draw, subject.Covariates, random), random)
            )
            .Select(time => (Event: time, Censoring: -115 * Math.Log(random.NextDouble())))
            .Select(times =>
                (Time: Math.Min(times.Event, times.Censoring), HadEvent: times.Event < times.Censoring)
            )
            .Order()
            .ToList();
        var kaplanMeier = _times.Select(time =>
            seen.TakeWhile(s => s.Time <= time)
                .Select((s, i) => s.HadEvent ? 1 - 1.0 / (seen.Count - i) : 1)
                .Aggregate(1.0, (a, b) => a * b)
        );

        // Kolmogorov's 99% bound.
        Assert.InRange(Gap([.. kaplanMeier], CurveOf(cohort, draw)), 0, 1.63 / Math.Sqrt(seen.Count));
    }

    [Theory]
    [InlineData(300)]
    [InlineData(20_000)]
    public void Few_groups_give_the_curve_of_every_subject_at_draws_that_did_not_choose_them(int subjects)
    {
        var random = new SeededRandom(5);
        var cohort = Awkward(subjects, random);
        var draws = Enumerable
            .Range(0, 12)
            .Select(_ =>
                Synthetic.Draw(
                    cohort,
                    Jitter(3.7, -0.1, 0.1, 0, -0.05, 0.5, 0),
                    Jitter(-3.8, 0.2, -0.2, 0.1, -0.2, 0.8, -1),
                    0.6
                )
            )
            .ToArray();
        var (curve, sum) = (
            new PopulationCurve(cohort, Synthetic.Draws(draws), _times),
            new SurvivalSum(_times)
        );

        foreach (var draw in draws[..2])
        {
            foreach (var subject in cohort.Subjects)
                new LatentDistribution(draw).Given(subject.Covariates).AddTo(sum, 1.0 / subjects);
            Assert.InRange(Gap(sum.Take(), curve.At(draw, sum)), 0, 2 * PopulationCurve.Tolerance(subjects));
        }
        Assert.InRange(curve.Groups.Count, 2, 100);

        double[] Jitter(params double[] values) =>
            [.. values.Select(value => value + 0.5 * random.NextNormal() / Math.Sqrt(subjects))];
    }

    /// <summary>Where the textbook formula would overflow, the log-scale form stands in.</summary>
    private static double Textbook(FirstHit hit, double t)
    {
        var (y, z, v) = hit;
        var (exponent, d) = (2 * y * (y * v - z), Math.Sqrt(t + v * t * t));
        return exponent > 100
            ? hit.Survival(t)
            : Normal.CDF(0, 1, (y + z * t) / d)
                - Math.Exp(exponent) * Normal.CDF(0, 1, (z * t - y - 2 * y * v * t) / d);
    }

    /// <summary>One marker, a very skewed covariate, and a category with a rare level.</summary>
    private static Cohort Awkward(int subjects, SeededRandom random) =>
        Synthetic.Cohort(
            ["x"],
            [Synthetic.Numeric("skewed"), new("site", EventParts.Both, ["a", "b", "c"])],
            Enumerable
                .Range(0, subjects)
                .Select(_ => random.NextDouble())
                .Select(site =>
                    (double[])[Math.Exp(random.NextNormal()), site < 0.4 ? 1 : 0, site > 0.97 ? 1 : 0]
                )
        );

    private static double[] CurveOf(Cohort cohort, Population draw) =>
        new PopulationCurve(cohort, Synthetic.Draws(draw), _times).At(draw, new SurvivalSum(_times));

    private static double Gap(double[] a, double[] b)
    {
        Assert.All(a.Concat(b), value => Assert.InRange(value, 0, 1));
        return a.Zip(b, (x, y) => Math.Abs(x - y)).Max();
    }
}
