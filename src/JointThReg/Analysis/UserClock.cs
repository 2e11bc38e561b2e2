using System.Globalization;

namespace JointThReg.Analysis;

internal static class UserClock
{
    /// <summary>Adds the origin back, without the rounding error that would turn 42.3 into 42.300000000000004.</summary>
    public static double At(double origin, double elapsed) =>
        double.Parse(
            (origin + elapsed).ToString("G15", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
}
