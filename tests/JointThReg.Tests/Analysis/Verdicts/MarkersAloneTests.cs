using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Data;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;

namespace JointThReg.Tests.Analysis.Verdicts;

/// <summary>With the two checks that rest on it.</summary>
public class MarkersAloneTests
{
    private const int Level = 0;
    private const int Variability = 2;
    private const int OtherLevel = 3;

    [Theory]
    [InlineData(0, (int)MeasurementKind.Observed)]
    [InlineData(0.6, (int)MeasurementKind.Observed)]
    [InlineData(0.6, (int)MeasurementKind.BelowLimit)]
    [InlineData(0, (int)MeasurementKind.AboveLimit)]
    public void The_filter_agrees_with_weighted_draws_from_the_model(double share, int lastKind)
    {
        var truth = BrokenCohort.Truth(BrokenCohort.Of("clean", 1, 1));
        (truth.SerialShare[0], truth.SerialRange[0], truth.Omega[0][0, 1], truth.Omega[0][1, 0]) = (
            share,
            2,
            0.6,
            0.6
        );
        var kind = (MeasurementKind)lastKind;
        Visit[] visits =
        [
            new(0, [new(MeasurementKind.Observed, 0.3)]),
            new(1, [new(MeasurementKind.Observed, 1.4)]),
            new(4, [new(kind, 1)]),
        ];
        var (random, total, sums, squares) = (new SeededRandom(1), 0.0, new double[3], new double[3]);
        for (var d = 0; d < 400_000; d++)
        {
            var level = random.NextNormal();
            double[] terms = [level, 0.6 * level + 0.8 * random.NextNormal(), random.NextNormal()];
            var (sd, serial, before, weight) = (
                0.5 * Math.Exp(0.3 * terms[2]),
                random.NextNormal(),
                0.0,
                1.0
            );
            foreach (var (time, values) in visits)
            {
                var memory = Math.Exp((before - time) / 2);
                (serial, before) = (
                    memory * serial + Math.Sqrt(1 - memory * memory) * random.NextNormal(),
                    time
                );
                var (mean, noise) = (
                    level + (0.1 + 0.1 * terms[1]) * time + sd * Math.Sqrt(share) * serial,
                    sd * Math.Sqrt(1 - share)
                );
                weight *= values[0].Kind switch
                {
                    MeasurementKind.Observed => Normal.PDF(mean, noise, values[0].Value),
                    MeasurementKind.BelowLimit => Normal.CDF(mean, noise, values[0].Value),
                    _ => 1 - Normal.CDF(mean, noise, values[0].Value),
                };
            }
            total += weight;
            for (var k = 0; k < 3; k++)
                (sums[k], squares[k]) = (
                    sums[k] + weight * terms[k],
                    squares[k] + weight * terms[k] * terms[k]
                );
        }

        var posterior = SeriesPosterior.Of(new(new("1", 5, true, [], visits), 0, truth), truth, 0);

        for (var k = 0; k < 3; k++)
        {
            Assert.Equal(sums[k] / total, posterior.Mean[k], 0.02);
            Assert.Equal(
                squares[k] / total - Math.Pow(sums[k] / total, 2),
                posterior.Covariance[4 * k],
                0.02
            );
        }
    }

    [Fact]
    public void An_idle_term_seldom_passes_the_check_for_a_frailty_and_a_real_one_does_with_its_own_sign()
    {
        var idle = Enumerable.Range(1, 60).Select(seed => Alone("frailty", seed, 150)).ToList();
        var real = Alone("effect", 1);

        var passed = idle.Count(alone =>
            !Frailty(alone, Variability, 1).Undermines || !Frailty(alone, Variability, -1).Undermines
        );

        Assert.InRange(passed, 0, 7);
        Assert.False(Frailty(real, Variability, 1).Undermines);
        Assert.True(Frailty(real, Variability, -1).Undermines);
        Assert.False(Frailty(real, Level, -1).Undermines);
    }

    [Theory]
    [InlineData("linked", -0.4, true)]
    [InlineData("linked", 0.4, false)]
    [InlineData("linked", -2, false)]
    [InlineData("pair", -0.4, false)]
    public void A_correlation_undermines_only_an_effect_that_could_be_borrowed(
        string design,
        double gain,
        bool expected
    )
    {
        var alone = Alone(design, 1);
        var gains = new[] { Gain("x.intercept", -3), Gain("z.intercept", gain) }.ToLookup(effect =>
            effect.Term
        );

        var check = Correlation(alone, OtherLevel, gains);

        Assert.Equal((expected, expected ? "x intercept" : null), (check.Undermines, check.Partner));
        Assert.Equal(design == "linked", check.PValue < AssumptionCheck.Level);
        Assert.False(Correlation(alone, Level, gains).Undermines);
    }

    [Theory]
    [InlineData("spread", -2, true)]
    [InlineData("spread", -0.1, false)]
    [InlineData("effect", -2, false)]
    public void A_variability_is_undermined_by_correlating_with_any_term_that_has_an_effect(
        string design,
        double gain,
        bool expected
    )
    {
        var gains = new[] { Gain("x.intercept", gain), Gain("x.variability", 1) }.ToLookup(effect =>
            effect.Term
        );

        Assert.Equal(expected, Correlation(Alone(design, 1), Variability, gains).Undermines);
    }

    private static Effect Gain(string term, double mean) =>
        new(term, "", "", 10, new(mean, mean - 0.3, mean, mean + 0.3));

    private static MarkersAlone Alone(string design, int seed, int size = 400)
    {
        var cohort = BrokenCohort.Of(design, seed, size);
        return new(cohort, BrokenCohort.Truth(cohort));
    }

    private static AssumptionCheck Frailty(MarkersAlone alone, int term, double gain) =>
        FrailtyCheck.Of(alone, term, gain, 0, _ => [1]);

    private static AssumptionCheck Correlation(MarkersAlone alone, int term, ILookup<string, Effect> gains) =>
        CorrelationCheck.Of(alone, term, gains[alone.Terms[term].Name].Single().Posterior, name =>
            gains[name].FirstOrDefault()
        );
}
