using JointThReg.Numerics;

namespace JointThReg.Analysis.Checks;

internal static class TruncatedNormal
{
    /// <summary>A standard normal above a bound; far out, by Marsaglia's (1964) tail method.</summary>
    public static double Above(double bound, SeededRandom random)
    {
        while (bound < 1e100)
        {
            var x =
                bound < 0.5
                    ? random.NextNormal()
                    : Math.Sqrt(bound * bound - 2 * Math.Log(random.NextDouble()));
            if (bound < 0.5 ? x > bound : x * random.NextDouble() <= bound)
                return x;
        }
        return bound;
    }
}
