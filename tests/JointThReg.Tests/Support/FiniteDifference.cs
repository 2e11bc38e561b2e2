namespace JointThReg.Tests.Support;

internal static class FiniteDifference
{
    private const double Step = 1e-4;

    /// <summary>The five-point derivative in one coordinate.</summary>
    public static double Of(Func<double[], double> function, double[] at, int index) =>
        Of(x => new[] { function(x) }, at, index)[0];

    public static double[] Of(Func<double[], double[]> function, double[] at, int index)
    {
        double[][] values = [Moved(-2), Moved(-1), Moved(1), Moved(2)];
        return
        [
            .. values[0]
                .Select(
                    (_, j) =>
                        (values[0][j] - 8 * values[1][j] + 8 * values[2][j] - values[3][j]) / (12 * Step)
                ),
        ];

        double[] Moved(int steps)
        {
            double[] moved = [.. at];
            moved[index] += steps * Step;
            return function(moved);
        }
    }
}
