using JointThReg.Model.Event;
using JointThReg.Numerics;
using JointThReg.Simulation;

namespace JointThReg.Tests.Simulation;

public class HittingTimeTests
{
    [Theory]
    [InlineData(40, -3.8)]
    [InlineData(2, -0.3)]
    [InlineData(2, -1e-12)]
    [InlineData(2, 0)]
    [InlineData(2, 0.2)]
    [InlineData(0.1, 3)]
    public void Times_follow_the_survival_function_and_its_cure_rate(double start, double drift)
    {
        const int count = 20_000;
        var (random, exact) = (new SeededRandom(3), new FirstHit(start, drift));
        var times = Enumerable
            .Range(0, count)
            .Select(_ => HittingTime.Draw(random, start, drift))
            .Order()
            .ToList();
        var finite = times.Where(double.IsFinite).ToList();

        // The 0.1% point of the Kolmogorov–Smirnov distance.
        var bound = 1.95 / Math.Sqrt(count);
        Assert.InRange(
            finite.Select((t, i) => Math.Abs(1 - exact.Survival(t) - (i + 0.5) / count)).Max(),
            0,
            bound
        );
        Assert.Equal(Math.Exp(exact.LogCure()), 1 - (double)finite.Count / count, bound);
    }
}
