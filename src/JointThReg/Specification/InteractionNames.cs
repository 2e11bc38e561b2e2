namespace JointThReg.Specification;

/// <summary>Parts an interaction's name, <c>A:B</c>, where either name may have a colon of its own.</summary>
internal static class InteractionNames
{
    public static IEnumerable<(string First, string Second)> Splits(string name) =>
        name.Index()
            .Where(one => one.Item == ':')
            .Select(one => (name[..one.Index], name[(one.Index + 1)..]));

    /// <summary>Of a resolved name: the covariate, and the other covariate or the marker's term.</summary>
    public static string[] Members(string name, ModelSpec spec)
    {
        var (first, second) = Splits(name)
            .Last(split => spec.Covariates.Any(covariate => covariate.Column == split.First));
        return [first, second];
    }
}
