using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Analysis.Curves;

public class CohortEffectsTests
{
    private const int Simulated = 400_000;

    /// <summary>W is 1, x's intercept, slope and variability, age, two levels of arm, and the frailty.</summary>
    [Theory]
    [InlineData("x.slope", "high - low", 2, -0.5, 0.5, 1)]
    [InlineData("x.variability", "high - low", 3, -0.5, 0.5, 1)]
    [InlineData("arm", "c - a", 6, 0, 1, 1)]
    [InlineData("x.intercept", "high - low", 1, -0.5, 0.5, 12)]
    public void Each_measure_is_that_of_simulated_event_times_with_the_term_set_for_everybody(
        string term,
        string contrast,
        int column,
        double low,
        double high,
        double sharpness
    )
    {
        var (cohort, draw) = Model(sharpness);

        var effects = CohortEffects.Of(cohort, Synthetic.Draws(draw), 12);

        AssertAgree(
            effects.Where(one => (one.Term, one.Contrast, one.Time) == (term, contrast, 52)),
            Simulate(draw, cohort.Subjects, Setting(low), 0, 12),
            Simulate(draw, cohort.Subjects, Setting(high), 0, 12)
        );
        Assert.Equal(
            ["x.intercept", "x.slope", "x.variability", "age", "arm"],
            effects.Select(one => one.Term).Distinct()
        );

        Action<List<double>> Setting(double value) =>
            w => (w[5], w[column]) = (term == "arm" ? 0 : w[5], value);
    }

    /// <summary>Age's low and high are the whole cohort's, though the arms differ in age.</summary>
    [Theory]
    [InlineData(0, 0, 8)]
    [InlineData(1, 0, 20)]
    [InlineData(2, 5, 14)]
    public void So_is_each_within_a_subgroup_by_a_chosen_time_and_from_a_chosen_start(
        int arm,
        double since,
        double time
    )
    {
        var (cohort, draw) = Model(1);
        var (mean, sd) = cohort.Subjects.Select(subject => subject.Covariates[0]).MeanStandardDeviation();
        var subgroup = Subgroup.Of(cohort, "arm")[arm];
        var members = cohort.Subjects.Where((_, i) => i % 3 == arm).ToList();

        var effects = CohortEffects
            .DrawsOf(cohort, Synthetic.Draws(draw), time, since, subgroup)
            .ToLookup(one => one.Term, one => one.Summary());

        Assert.Equal($"arm={"abc"[arm]}", subgroup.Name);
        Assert.False(effects.Contains("arm"));
        AssertAgree(effects["x.slope"], With(w => w[2] = -0.5), With(w => w[2] = 0.5));
        AssertAgree(effects["age"], With(w => w[4] = mean - sd / 2), With(w => w[4] = mean + sd / 2));

        (double, double) With(Action<List<double>> setting) => Simulate(draw, members, setting, since, time);
    }

    [Fact]
    public void An_arms_curve_is_that_of_the_whole_cohort_in_that_arm()
    {
        var (cohort, draw) = Model(1);
        var arm = new CohortProfiles(cohort).Standard().Single(term => term.Term == "arm");

        var curve = SurvivalCurves.Standardised(cohort, arm, Synthetic.Draws(draw), [40, 49]).ElementAt(1);

        var (risk, _) = Simulate(draw, cohort.Subjects, w => (w[5], w[6]) = (1, 0), 0, 9);
        Assert.Equal(("b", 1), (curve.Level, curve.Survival[0].Mean));
        Assert.Equal(1 - risk, curve.Survival[1].Mean, 0.003);
    }

    [Fact]
    public void A_number_with_a_few_values_gives_a_subgroup_for_each()
    {
        var cohort = Synthetic.Cohort(
            ["x"],
            [Synthetic.Numeric("age"), Synthetic.Numeric("stage")],
            Enumerable.Range(0, 12).Select(i => new double[] { i, Math.Min(i / 2, 2) })
        );

        Assert.Equal(
            [("stage=0", 2), ("stage=1", 2), ("stage=2", 8)],
            Subgroup.Of(cohort, "stage").Select(one => (one.Name, one.Members.Subjects.Count))
        );
        Assert.Throws<InputException>(() => Subgroup.Of(cohort, "age"));
    }

    [Theory]
    [InlineData(-1e-3, 1)]
    [InlineData(-1e3, 1e3)]
    public void Ratios_stay_finite_where_no_one_or_everyone_has_the_event(double drift, double time)
    {
        var cohort = Synthetic.Cohort(
            ["x"],
            [],
            [
                [],
            ]
        );

        var effects = CohortEffects.Of(
            cohort,
            Synthetic.Draws(Synthetic.Draw(cohort, [6, 0.1, 0, 0], [drift, 0, 0, 0])),
            time
        );

        Assert.All(effects, one => Assert.True(double.IsFinite(one.Posterior.Mean), $"{one}"));
    }

    [Theory]
    [InlineData(44.1, 4000)]
    [InlineData(0.1, 9)]
    [InlineData(0.00137, 0.12)]
    public void The_usual_time_is_round_and_outlasted_by_a_tenth(double step, double expected)
    {
        Subject[] subjects =
        [
            .. Enumerable.Range(1, 100).Select(i => new Subject($"{i}", i * step, true, [], [])),
        ];

        Assert.Equal(expected, CohortEffects.UsualTime(new(new(), [], subjects)));
    }

    private static (Cohort Cohort, Population Draw) Model(double sharpness)
    {
        var random = new SeededRandom(1);
        var cohort = Synthetic.Cohort(
            ["x"],
            [Synthetic.Numeric("age"), new("arm", EventParts.Both, ["a", "b", "c"])],
            Enumerable
                .Range(0, 200)
                .Select(i =>
                    new[]
                    {
                        52 + 8 * (i % 3) + 8 * random.NextNormal(),
                        i % 3 == 1 ? 1 : 0,
                        i % 3 == 2 ? 1 : 0,
                    }
                ),
            origin: 40
        );
        cohort = cohort with { Spec = cohort.Spec with { Predictors = new() { Frailty = true } } };
        var draw = Synthetic.Draw(
            cohort,
            [2.3 + Math.Log(sharpness), -0.25, 0.1, 0.2, -0.01, 0.3, -0.2, 0.3],
            [.. new[] { -0.55, 0.05, -0.15, 0.02, 0.001, -0.1, -0.05, 0.05 }.Select(eta => eta * sharpness)],
            0.6
        );
        return (cohort, draw);
    }

    /// <summary>Among those whose simulated event comes after <paramref name="since"/>.</summary>
    private static (double Risk, double EventFree) Simulate(
        Population draw,
        IReadOnlyList<Subject> subjects,
        Action<List<double>> setting,
        double since,
        double by
    )
    {
        var random = new SeededRandom(2);
        var times = Enumerable
            .Range(0, int.MaxValue)
            .Select(i => Synthetic.Subject(draw, subjects[i % subjects.Count].Covariates, random, setting))
            .Select(subject => Synthetic.EventTime(subject, random))
            .Where(time => time > since)
            .Take(Simulated)
            .ToList();
        return (times.Average(time => time <= by ? 1 : 0), times.Average(time => Math.Min(time, by)));
    }

    private static void AssertAgree(
        IEnumerable<Effect> effects,
        (double Risk, double EventFree) low,
        (double Risk, double EventFree) high
    )
    {
        var own = effects.ToDictionary(one => one.Measure, one => one.Posterior.Mean);
        Assert.Equal(low.Risk, own["risk_low"], 0.003);
        Assert.Equal(high.Risk, own["risk_high"], 0.003);
        Assert.Equal(high.Risk - low.Risk, own["risk_difference"], 0.004);
        Assert.Equal(high.Risk / low.Risk, own["risk_ratio"], 0.008);
        Assert.Equal(high.EventFree - low.EventFree, own["rmst_difference"], 0.03);
        Assert.Equal(Math.Log(1 - high.Risk) / Math.Log(1 - low.Risk), own["hazard_ratio"], 0.015);
    }

    [Fact]
    public void A_ratio_whose_mean_lies_beyond_its_interval_has_none()
    {
        double[] values = [1e6, .. Enumerable.Range(0, 99).Select(i => 2 + 0.01 * i)];

        var (ratio, difference) = (Of(CohortEffects.HazardRatio), Of(CohortEffects.RiskDifference));

        Assert.Equal((true, false), (ratio.ShowsMedian, difference.ShowsMedian));
        Assert.Equal(2.495, ratio.Posterior.Centre, 1e-9);

        Effect Of(string measure) => new EffectDraws("x", "high - low", measure, 1, values).Summary();
    }
}
