using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Numerics;
using JointThReg.Specification;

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
        const double Time = 12;
        var random = new SeededRandom(1);
        var cohort = Synthetic.Cohort(
            ["x"],
            [Synthetic.Numeric("age"), new("arm", EventParts.Both, ["a", "b", "c"])],
            Enumerable
                .Range(0, 200)
                .Select(i => new[] { 60 + 10 * random.NextNormal(), i % 3 == 1 ? 1 : 0, i % 3 == 2 ? 1 : 0 }),
            origin: 40
        );
        cohort = cohort with { Spec = cohort.Spec with { Predictors = new() { Frailty = true } } };
        var draw = Synthetic.Draw(
            cohort,
            [2.3 + Math.Log(sharpness), -0.25, 0.1, 0.2, -0.01, 0.3, -0.2, 0.3],
            [.. new[] { -0.55, 0.05, -0.15, 0.02, 0.001, -0.1, -0.05, 0.05 }.Select(eta => eta * sharpness)],
            0.6
        );

        var effects = CohortEffects.Of(cohort, Synthetic.Draws(draw), Time);

        var own = effects
            .Where(one => (one.Term, one.Contrast, one.Time) == (term, contrast, 52))
            .ToDictionary(one => one.Measure, one => one.Posterior.Mean);
        var ((riskLow, freeLow), (riskHigh, freeHigh)) = (Simulate(low), Simulate(high));
        Assert.Equal(riskLow, own["risk_low"], 0.003);
        Assert.Equal(riskHigh, own["risk_high"], 0.003);
        Assert.Equal(riskHigh - riskLow, own["risk_difference"], 0.004);
        Assert.Equal(riskHigh / riskLow, own["risk_ratio"], 0.008);
        Assert.Equal(freeHigh - freeLow, own["rmst_difference"], 0.03);
        Assert.Equal(Math.Log(1 - riskHigh) / Math.Log(1 - riskLow), own["hazard_ratio"], 0.015);
        Assert.Equal(
            ["x.intercept", "x.slope", "x.variability", "age", "arm"],
            effects.Select(one => one.Term).Distinct()
        );

        (double Risk, double EventFree) Simulate(double value)
        {
            var times = Enumerable
                .Range(0, Simulated)
                .Select(i =>
                    Synthetic.Subject(draw, cohort.Subjects[i % 200].Covariates, random, w =>
                        (w[5], w[column]) = (term == "arm" ? 0 : w[5], value)
                    )
                )
                .Select(subject => Synthetic.EventTime(subject, random))
                .ToList();
            return (times.Average(time => time <= Time ? 1 : 0), times.Average(time => Math.Min(time, Time)));
        }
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
}
