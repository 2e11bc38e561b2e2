namespace JointThReg.Simulation;

/// <summary>
/// One subject's standardised residuals of one marker: L times the innovations, where L is the Cholesky factor of the
/// correlation matrix over the visits so far. It is dense on purpose, as the likelihood's filter is not.
/// </summary>
internal sealed class SerialResiduals(double share, double range)
{
    private readonly List<(double Time, double[] Row, double Innovation)> _earlier = [];

    /// <param name="time">No earlier than the last one.</param>
    public double Next(double time, double innovation)
    {
        if (share == 0)
            return innovation;
        var (row, residual, left) = (new double[_earlier.Count + 1], 0.0, 1.0);
        foreach (var (j, other) in _earlier.Index())
        {
            var rest = share * Math.Exp(-(time - other.Time) / range);
            for (var k = 0; k < j; k++)
                rest -= row[k] * other.Row[k];

            // With a share of 1, a second visit at one time has nothing of its own.
            row[j] = other.Row[j] > 1e-7 ? rest / other.Row[j] : 0;
            (residual, left) = (residual + row[j] * other.Innovation, left - row[j] * row[j]);
        }
        row[^1] = Math.Sqrt(Math.Max(0, left));
        _earlier.Add((time, row, innovation));
        return residual + row[^1] * innovation;
    }
}
