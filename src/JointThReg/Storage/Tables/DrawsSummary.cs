using JointThReg.Draws;
using JointThReg.Sampling;

namespace JointThReg.Storage.Tables;

/// <summary>Summaries and diagnostics of draws that are read from files.</summary>
/// <param name="Labels">By variable; empty for files that are not a fit's.</param>
internal sealed record DrawsSummary(
    IReadOnlyList<ChainDraws> Chains,
    IReadOnlyList<VariableSummary> Variables,
    IReadOnlyDictionary<string, string> Labels,
    ConvergenceReport Convergence,
    IReadOnlyList<string> Warnings
)
{
    public static DrawsSummary OfFiles(IReadOnlyList<string> paths)
    {
        ChainDraws[] chains = [.. paths.Select((path, i) => StanCsvReader.Read(path, i + 1))];
        foreach (var (i, chain) in chains.Index())
            if (Array.FindIndex(chains, 0, i, other => AreAlike(chain, other)) is >= 0 and var first)
                throw UserFile.Refuse(
                    paths[i],
                    $"This file has the same draws as {paths[first]}, which would flatter R-hat and ESS.",
                    "Give each chain once, and run chains with different ids or seeds."
                );

        // Other programs' files hold constants, such as a correlation matrix's diagonal, which cannot converge.
        var (variables, defaults) = (Summaries.Of(chains), new SamplingOptions());
        var varying = variables.Where(
            (_, column) =>
                chains.Any(chain => chain.Rows.Any(row => row[column] != chains[0].Rows[0][column]))
        );
        var report = ConvergenceReport.Of(chains, [.. varying], defaults.TargetEss, defaults.TargetRhat);
        return new(chains, variables, new Dictionary<string, string>(), report, report.Warnings);
    }

    private static bool AreAlike(ChainDraws a, ChainDraws b) =>
        a.Rows.Count == b.Rows.Count && a.Rows.Zip(b.Rows).All(rows => rows.First.SequenceEqual(rows.Second));
}
