namespace JointThReg.Draws;

internal static class Mcse
{
    /// <summary>The Monte Carlo standard error of the mean. Its ESS is that of the draws, not of their ranks.</summary>
    /// <param name="sd">The standard deviation of all the draws.</param>
    public static double OfMean(RankedDraws draws, double sd) => sd / Math.Sqrt(Ess.Basic(draws.Split));
}
