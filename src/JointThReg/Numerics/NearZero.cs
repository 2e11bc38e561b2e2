namespace JointThReg.Numerics;

/// <summary>
/// Kahan's forms, in which the rounding of 1 + x cancels. .NET's own are the plain formulas, and Math.NET's exp(x) − 1
/// keeps only seven digits.
/// </summary>
internal static class NearZero
{
    public static double Expm1(double x)
    {
        var exp = Math.Exp(x);
        return exp == 1 ? x
            : Math.Abs(x) > 1 ? exp - 1
            : (exp - 1) * x / Math.Log(exp);
    }

    public static double Log1p(double x)
    {
        var sum = 1 + x;
        return sum == 1 ? x
            : Math.Abs(x) > 0.5 ? Math.Log(sum)
            : Math.Log(sum) * x / (sum - 1);
    }
}
