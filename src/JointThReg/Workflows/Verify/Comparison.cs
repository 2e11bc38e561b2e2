namespace JointThReg.Workflows.Verify;

/// <summary>One of a fit's quantities beside the value that it should have.</summary>
internal sealed record Comparison(Quantity Found, double Expected, double Tolerance)
{
    public double Difference => Found.Mean - Expected;

    /// <summary>A value or a tolerance that is undefined never passes.</summary>
    public bool Agrees => Math.Abs(Difference) <= Tolerance;
}
