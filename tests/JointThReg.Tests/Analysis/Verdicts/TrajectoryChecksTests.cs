using JointThReg.Analysis.Verdicts;
using JointThReg.Data;
using JointThReg.Model.Parameters;

namespace JointThReg.Tests.Analysis.Verdicts;

public class TrajectoryChecksTests
{
    [Theory]
    [InlineData("wander", nameof(Assumption.IndependentResiduals))]
    [InlineData("mean", nameof(Assumption.MeanShape))]
    [InlineData("own", nameof(Assumption.OwnShape))]
    [InlineData("turn", nameof(Assumption.NoTurn))]
    public void A_departure_sets_off_its_own_check_and_no_other(string design, string expected) =>
        Assert.Equal(
            expected,
            $"{Assert.Single(Check(BrokenCohort.Of(design, 1)), check => check.Undermines).Assumption}"
        );

    [Fact]
    public void Where_the_model_holds_each_p_value_is_uniform_though_the_event_ends_the_visits()
    {
        var checks = Enumerable
            .Range(1, 200)
            .SelectMany(seed => Check(BrokenCohort.Of("effect", seed, 150)))
            .ToList();

        Assert.All(checks.GroupBy(check => check.Assumption), own =>
        {
            Fits.Show($"{own.Key}: {own.Count(check => check.Undermines)} of {own.Count()} fire");
            Assert.InRange(own.Average(check => check.PValue), 0.43, 0.57);
            Assert.InRange(own.Count(check => check.Undermines), 0, 6);
        });
    }

    [Fact]
    public void A_model_with_serial_correlation_is_not_checked_for_it_and_its_other_checks_allow_for_it()
    {
        var cohort = BrokenCohort.Of("wander", 2);
        cohort = cohort with { Spec = cohort.Spec with { Dependence = new() { Serial = true } } };
        var truth = BrokenCohort.Truth(cohort);
        Assert.Contains(Check(cohort, truth), check => check.Undermines);
        (truth.SerialShare[0], truth.SerialRange[0]) = (0.999, -1 / Math.Log(0.7));

        var checks = Check(cohort, truth);

        Assert.Equal(
            [Assumption.MeanShape, Assumption.NoTurn, Assumption.OwnShape],
            checks.Select(check => check.Assumption)
        );
        Assert.DoesNotContain(checks, check => check.Undermines);
    }

    [Fact]
    public void A_lag_and_a_third_random_effect_end_their_checks()
    {
        var cohort = BrokenCohort.Of("own", 3);
        var spec = cohort.Spec with
        {
            Markers = [new("x") { Degree = 2, Random = 3 }],
            Sample = new() { Lag = 2 },
        };

        var checks = Check(cohort with { Spec = spec });

        Assert.Equal(
            [Assumption.MeanShape, Assumption.IndependentResiduals],
            checks.Select(check => check.Assumption)
        );
        Assert.DoesNotContain(checks, check => check.Undermines);
    }

    [Fact]
    public void Two_visits_each_allow_no_test()
    {
        var cohort = BrokenCohort.Of("wander", 4);
        Subject[] subjects =
        [
            .. cohort.Subjects.Select(one => one with { Visits = [.. one.Visits.Take(2)] }),
        ];

        Assert.Equal(
            4,
            Check(cohort with { Subjects = subjects }).Count(check => double.IsNaN(check.PValue))
        );
    }

    private static List<AssumptionCheck> Check(Cohort cohort, Population at = null) =>
        TrajectoryChecks.Of(
            cohort,
            at ?? BrokenCohort.Truth(cohort),
            0,
            CompletedValues.Of(cohort, 0, [], 1)
        );
}
