namespace JointThReg.Specification;

/// <summary>How the markers' terms reach the event model. Flags and files spell these in lower case.</summary>
internal enum FitMethod
{
    Joint,

    /// <summary>Two stages: the joint model's marker part alone, then its posterior means as covariates.</summary>
    Tsim,

    /// <summary>Two stages: an ordinary mixed model for each marker, then its predictions as covariates.</summary>
    Tsme,
}

internal static class FitMethods
{
    public static string[] Names { get; } = Choices.Names(typeof(FitMethod));

    public static string Name(this FitMethod method) => Choices.Name(method);

    public static FitMethod? Parse(string? name) =>
        Array.IndexOf(Names, name) is >= 0 and var i ? (FitMethod)i : null;
}
