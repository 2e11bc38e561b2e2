using JointThReg.Common;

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

    /// <summary>The name that flags and model files use.</summary>
    public static string Name(this MarkerTransform transform) => transform.ToString().ToLowerInvariant();
}
