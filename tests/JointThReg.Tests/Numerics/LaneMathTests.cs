using CsCheck;
using JointThReg.Likelihood.Steps;
using JointThReg.Numerics;

namespace JointThReg.Tests.Numerics;

public class LaneMathTests
{
    [Fact]
    public void Exp_and_log_agree_with_the_runtimes_over_their_whole_range()
    {
        var random = new PCG(1, 1);
        for (var i = 0; i < 50_000; i++)
        {
            var x = Gen.OneOf(Gen.Double[-700, 700], Gen.Double[-1, 1]).Generate(random, null, out _);
            var (lane, exp) = (i % Lanes.Width, Math.Exp(x));
            Assert.Equal(exp, LaneMath.Exp(x)[lane], 1e-15 * exp);
            Assert.Equal(Math.Log(exp), LaneMath.Log(exp)[lane], 1e-15 * Math.Abs(Math.Log(exp)));
        }
    }

    [Fact]
    public void What_cannot_be_computed_is_NaN_and_never_a_wrong_number()
    {
        foreach (var x in (double[])[0, -1, 1e-320, double.PositiveInfinity, double.NaN])
            Assert.Equal(double.NaN, LaneMath.Log(x)[0]);
        foreach (var x in (double[])[710, double.PositiveInfinity, double.NaN])
            Assert.Equal(double.NaN, LaneMath.Exp(x)[0]);
        Assert.InRange(LaneMath.Exp(-1e300)[0], 0, 1e-307);
    }

    [Fact]
    public void The_samplers_own_event_likelihood_matches_every_80_digit_reference_value()
    {
        foreach (var row in Table.Read(Repo.Reference("first_hit.csv")))
        {
            var hit = new HitState
            {
                LogStart = Math.Log(row.Number("y0")),
                Drift = row.Number("drift"),
                DriftVariance = row.Number("drift_variance"),
            };
            var (density, survival) = (row.Number("log_density"), row.Number("log_survival"));
            Assert.Equal(
                density,
                HitStep.LogDensity(hit, row.Number("t"), out _)[0],
                1e-9 * Math.Max(1, Math.Abs(density))
            );
            Assert.Equal(
                survival,
                HitStep.LogSurvival(hit, row.Number("t"), out _)[0],
                1e-9 * Math.Max(1, Math.Abs(survival))
            );
        }
    }

    [Fact]
    public void The_Mills_ratio_is_the_normal_tail_over_its_density()
    {
        for (var x = 0.0; x < 25; x += 0.037)
        {
            var expected =
                MathNet.Numerics.Distributions.Normal.CDF(0, 1, -x)
                / MathNet.Numerics.Distributions.Normal.PDF(0, 1, x);
            Assert.Equal(expected, Mills.Ratio(x), 1e-9 * expected);
        }
    }
}
