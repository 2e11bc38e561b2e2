using JointThReg.Analysis.Curves;
using JointThReg.Model.Event;
using JointThReg.Simulation;

namespace JointThReg.Tests.Analysis.Curves;

public class ExpectedKaplanMeierTests
{
    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0, 8)]
    public void It_is_the_estimate_of_a_large_cohort_where_the_population_curve_is_not(
        double effect,
        int firstEntry
    )
    {
        var design = $"""
            [[covariate]]
            column = "z"
            distribution = "bernoulli"
            probability = 0.5
            eta = {effect.ToString(System.Globalization.CultureInfo.InvariantCulture)}
            [event]
            alpha = 2.5
            eta = -1.5
            [entry]
            distribution = "uniform"
            range = [{firstEntry}, 14]
            [censoring]
            end = 30
            """;
        var (cohort, truth, _, _) = Simulator.Run(DesignFile.Parse(design, "entry.toml"), 40_000, 1);
        double[] times = [.. Enumerable.Range(0, 150).Select(k => k / 10.0)];

        var expected = ExpectedKaplanMeier.Of(cohort, [truth], times);

        var estimate = KaplanMeier.Of(cohort.Subjects);
        foreach (var k in (int[])[85, 100, 120, 140])
            Assert.Equal(
                estimate.Survival[estimate.Times.Count(time => time <= times[k]) - 1],
                expected[k],
                0.02
            );
        var standardised = cohort.Subjects.Average(subject =>
            new FirstHit(Math.Exp(2.5), -1.5 + effect * subject.Covariates[0], 0).Survival(10)
        );
        Assert.InRange(Math.Abs(standardised - expected[100]), 0.04, 1);
    }
}
