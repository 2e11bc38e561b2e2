using JointThReg.Numerics;

namespace JointThReg.Simulation;

/// <summary>Draws event times without the likelihood's formulas, so that each can test the other.</summary>
internal static class HittingTime
{
    /// <summary>When a Wiener process of variance 1 first reaches 0; infinite if it never does.</summary>
    /// <param name="start">y0.</param>
    /// <param name="drift">zeta.</param>
    public static double Draw(SeededRandom random, double start, double drift)
    {
        if (drift > 0 && random.NextDouble() >= Math.Exp(-2 * start * drift))
            return double.PositiveInfinity;

        // Given that it comes, the time is inverse Gaussian with mean y0/|zeta| and shape y0² (Michael, Schucany
        // and Haas 1976). The smaller root is written so that nothing cancels as the drift goes to 0.
        var (pull, normal) = (start * Math.Abs(drift), random.NextNormal());
        var half = 0.5 * normal * normal;
        var early = start * start / (pull + half + Math.Sqrt(half * (half + 2 * pull)));
        var takeEarly = random.NextDouble() * (start + Math.Abs(drift) * early) <= start;
        return takeEarly ? early : start * start / (drift * drift * early);
    }
}
