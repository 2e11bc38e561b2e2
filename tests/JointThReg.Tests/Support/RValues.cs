namespace JointThReg.Tests.Support;

/// <summary>What Reference/cox.R computed.</summary>
internal static class RValues
{
    public static double[] Of(string name) =>
        [
            .. from row in Table.Read(Repo.Reference("cox.csv"))
            where row["name"].StartsWith(name + "[", StringComparison.Ordinal)
            select row.Number("value"),
        ];

    public static void Match(string name, IEnumerable<double> actual) =>
        Assert.Equal(Of(name), actual, (x, y) => Math.Abs(x - y) < 1e-6);
}
