using JointThReg.Storage;

namespace JointThReg.Tests.Support;

internal static class FitResults
{
    /// <summary>Every file but those that hold timings must be the same, byte for byte.</summary>
    public static void AssertSame(string expected, string actual)
    {
        Assert.Contains("draws/chain-1.csv", Names(expected));
        Assert.Equal(Names(expected), Names(actual));
        foreach (var name in Names(expected))
            Assert.True(Content(expected, name).SequenceEqual(Content(actual, name)), $"{name} differs.");

        // Whole by its own record too.
        var fit = FitFolder.Open(actual);
        Assert.All(
            FitFiles.In(actual).Where(name => !name.StartsWith("slurm/", StringComparison.Ordinal)),
            name => Assert.True(fit.IsUnchanged(name), name)
        );
    }

    public static string[] Draws(string fit, int chain) =>
        [.. File.ReadLines(Path.Combine(fit, FitFiles.Chain(chain))).Where(line => !line.StartsWith('#'))];

    private static string[] Names(string fit) =>
        [
            .. FitFiles
                .In(fit)
                .Where(name =>
                    name.Split('/')[0] is not ("run.json" or "jthr.log" or "checkpoints" or "slurm")
                ),
        ];

    private static IEnumerable<string> Content(string fit, string name) =>
        name.StartsWith("draws/", StringComparison.Ordinal)
            ? File.ReadLines(Path.Combine(fit, name)).Where(line => !line.Contains(" seconds ("))
            : [Manifest.Hash(Path.Combine(fit, name))];
}
