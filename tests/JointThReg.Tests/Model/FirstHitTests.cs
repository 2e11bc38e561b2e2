using JointThReg.Model.Event;

namespace JointThReg.Tests.Model;

public class FirstHitTests
{
    [Fact]
    public void Log_density_and_log_survival_match_every_80_digit_reference_value()
    {
        var rows = Table.Read(Repo.Reference("first_hit.csv"));
        Assert.Equal(160, rows.Count);
        foreach (var row in rows)
        {
            var hit = new FirstHit(row.Number("y0"), row.Number("drift"), row.Number("drift_variance"));
            Close(row.Number("log_density"), hit.LogDensity(row.Number("t")));
            Close(row.Number("log_survival"), hit.LogSurvival(row.Number("t")));
        }

        static void Close(double expected, double actual) =>
            Assert.Equal(expected, actual, 1e-9 * Math.Max(1, Math.Abs(expected)));
    }

    [Theory]
    [InlineData(2, 0.3, 0)]
    [InlineData(2, 0.3, 0.5)]
    [InlineData(2, -0.3, 0.5)]
    public void The_cure_probability_is_the_limit_of_survival(double start, double drift, double variance)
    {
        var hit = new FirstHit(start, drift, variance);
        Assert.Equal(hit.Survival(1e10), Math.Exp(hit.LogCure()), 1e-7);
    }

    /// <summary>From the closed form at 60 digits. Here 1 − exp(−2 y0 zeta) is small and decides the value.</summary>
    [Theory]
    [InlineData(4.451979344033654, 0.005475891772299863, 0, 10000.0, -2.7563164118872376)]
    [InlineData(1, 0.04, 0, 2000, -2.557292285389826)]
    [InlineData(0.2, 0.2, 0.001, 300, -2.5663119347721723)]
    [InlineData(3, 0.01, 1e-06, 50000.0, -2.841194425551652)]
    [InlineData(0.5, 1e-07, 0, 1000000000.0, -11.276611027467922)]
    public void Log_survival_is_exact_where_few_are_cured(
        double start,
        double drift,
        double variance,
        double time,
        double expected
    ) => Assert.Equal(expected, new FirstHit(start, drift, variance).LogSurvival(time), 1e-10);

    [Fact]
    public void Without_drift_the_median_is_that_of_the_Levy_distribution() =>
        Assert.Equal(9 / Math.Pow(0.6744897501960817, 2), new FirstHit(3, 0).Median(), 1e-9);

    [Fact]
    public void The_median_is_infinite_when_half_or_more_are_cured()
    {
        Assert.Equal(double.PositiveInfinity, new FirstHit(1, 0.35).Median());
        Assert.True(double.IsFinite(new FirstHit(1, 0.34).Median()));
    }

    [Fact]
    public void TimeAt_inverts_survival_over_many_orders_of_magnitude()
    {
        var random = new Random(1);
        for (var i = 0; i < 5000; i++)
        {
            var drift = Math.Exp(12 * random.NextDouble() - 7) * (i % 4 == 0 ? 1 : -1);
            var hit = new FirstHit(Math.Exp(11 * random.NextDouble() - 4), drift, i % 3 * 0.2);
            var target = -Math.Exp(9 * random.NextDouble() - 6);
            var time = hit.TimeAt(target);
            if (double.IsFinite(time))
                Assert.Equal(target, hit.LogSurvival(time), 1e-7 * Math.Max(1, -target));
            else
                Assert.True(hit.LogCure() >= target);
        }
    }
}
