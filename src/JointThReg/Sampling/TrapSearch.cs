using JointThReg.Draws;
using JointThReg.Likelihood;

namespace JointThReg.Sampling;

/// <summary>Finds the chains that warm-up left where the posterior has no weight.</summary>
internal static class TrapSearch
{
    /// <summary>Of one chain. A trap that catches it so often is reported as a mode.</summary>
    private const int MostFalseStarts = 3;

    /// <summary>In log density. To make up for it, a mode would need 160,000 times the volume of the best.</summary>
    private const double Negligible = 12;

    /// <summary>
    /// The first draws decide. A chain cannot come to such a place later, and one that has since escaped would still bias the results.
    /// </summary>
    public static List<FalseStart> Find(
        JointModel model,
        ChainDraws[] chains,
        SamplingOptions options,
        CancellationToken cancellation
    )
    {
        var early = Array.ConvertAll(chains, chain =>
            chain with
            {
                Rows = [.. chain.Rows.Take(ChainGroups.FewestDraws)],
            }
        );
        if (ChainGroups.Apart(early) is not { Groups: var groups })
            return [];
        var heights = groups.Select(group => ModeHeight.Of(model, group, options, cancellation)).ToList();
        var best = heights.MaxBy(height => height.Mean);
        return
        [
            .. from found in groups.Zip(heights, (own, height) => (Chains: own, Deficit: height.Below(best)))
            where found.Deficit.Mean > Negligible + 3 * found.Deficit.Error
            from chain in found.Chains
            where chain.FalseStarts.Count < MostFalseStarts
            select new FalseStart(chain.Id, chains[0].Rows.Count, found.Deficit.Mean),
        ];
    }
}
