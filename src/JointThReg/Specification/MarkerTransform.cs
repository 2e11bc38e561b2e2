using JointThReg.Numerics;

namespace JointThReg.Specification;

internal enum MarkerTransform
{
    None,
    Log,
    Log10,
    Log1p,
    Sqrt,
}

internal static class MarkerTransforms
{
    /// <summary>From the file's units to the model's. Not finite outside the transform's domain.</summary>
    public static double Apply(this MarkerTransform transform, double value) =>
        transform switch
        {
            MarkerTransform.Log => Math.Log(value),
            MarkerTransform.Log10 => Math.Log10(value),
            MarkerTransform.Log1p => NearZero.Log1p(value),
            MarkerTransform.Sqrt => Math.Sqrt(value),
            _ => value,
        };

    /// <summary>From the model's units back to the file's.</summary>
    public static double Undo(this MarkerTransform transform, double value) =>
        transform switch
        {
            MarkerTransform.Log => Math.Exp(value),
            MarkerTransform.Log10 => Math.Pow(10, value),
            MarkerTransform.Log1p => NearZero.Expm1(value),
            MarkerTransform.Sqrt => value * value,
            _ => value,
        };

    /// <summary>The log of the transform's derivative, at a value in the model's units. Infinite for the root of 0.</summary>
    public static double LogSlope(this MarkerTransform transform, double value) =>
        transform switch
        {
            MarkerTransform.Log or MarkerTransform.Log1p => -value,
            MarkerTransform.Log10 => -value * Math.Log(10) - Math.Log(Math.Log(10)),
            MarkerTransform.Sqrt => -Math.Log(2 * value),
            _ => 0,
        };
}
