using System.Numerics.Tensors;

namespace JointThReg.Data.Checks;

/// <summary>Finds covariates that the others all but determine.</summary>
internal static class NearCollinearity
{
    /// <summary>The share of a column's variance that the others explain, at a variance inflation factor of 20.</summary>
    private const double Explained = 0.95;

    /// <summary>With fewer rows to spare, columns explain each other by chance.</summary>
    private const int SpareRows = 10;

    /// <param name="design">Standardised columns, none of which the others determine exactly.</param>
    /// <param name="name">Gives an owner's.</param>
    public static IEnumerable<string> Warnings(
        List<(int Owner, double[] Values)> design,
        Func<int, string> name
    )
    {
        if (design.Count == 0 || design[0].Values.Length < design.Count + SpareRows)
            return [];
        return from found in CovariateChecks
                .Dependent(Orthonormal(design), Math.Sqrt(1 - Explained))
                .DistinctBy(found => found.Owner)
            let others = found.Others.Length == 0
                ? "the others"
                : Spelling.List([.. found.Others.Select(name)])
            select $"{Spelling.Quote(name(found.Owner))} is nearly collinear with {others}: over {100 * Explained:F0}% of its variance is explained. "
                + "Their separate effects will be poorly known, and may take opposite signs: leave one out, or centre a column before taking its square or product.";
    }

    /// <summary>Within each owner, since a category's own columns are nearly collinear whenever its reference level is rare.</summary>
    private static List<(int Owner, double[] Values)> Orthonormal(List<(int Owner, double[] Values)> design)
    {
        var result = new List<(int Owner, double[] Values)>();
        foreach (var (owner, values) in design)
        {
            double[] rest = [.. values];
            foreach (var (_, unit) in result.Where(earlier => earlier.Owner == owner))
                TensorPrimitives.MultiplyAdd(unit, -TensorPrimitives.Dot(rest, unit), rest, rest);
            if (CovariateChecks.Standardise(rest))
                result.Add((owner, rest));
        }
        return result;
    }
}
