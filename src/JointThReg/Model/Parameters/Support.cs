namespace JointThReg.Model.Parameters;

/// <summary>The values that a parameter can take.</summary>
internal readonly record struct Support(double Low, double High)
{
    public static Support Real => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Support Positive => new(0, double.PositiveInfinity);

    public static Support Share => new(0, 1);

    public static Support Correlation => new(-1, 1);
}
