namespace JointThReg.Draws;

internal static class Summaries
{
    /// <summary>One summary for each of the chains' variables, in their order.</summary>
    public static IReadOnlyList<VariableSummary> Of(IReadOnlyList<ChainDraws> chains)
    {
        RequireAlike(chains);
        var length = chains[0].Rows.Count;
        var scores = new NormalScores(2 * chains.Count * (length / 2));
        var draws = new double[chains.Count * length];
        var summaries = new List<VariableSummary>();
        foreach (var (column, name) in chains[0].Names.Index())
        {
            foreach (var (c, chain) in chains.Index())
                for (var i = 0; i < length; i++)
                    draws[c * length + i] = chain.Rows[i][column];
            summaries.Add(Of(name, draws, chains.Count, scores));
        }
        return summaries;
    }

    private static VariableSummary Of(string name, double[] draws, int chains, NormalScores scores)
    {
        const double none = double.NaN;
        if (Array.Exists(draws, double.IsNaN))
            return new(name, none, none, none, none, none, none, none, none, none);

        var ranked = new RankedDraws(draws, chains, scores);
        var sd = Math.Sqrt(Moments.Variance(draws));
        return new(
            name,
            Moments.Mean(draws),
            sd,
            Quantile.OfSorted(ranked.Sorted, 0.025),
            Quantile.OfSorted(ranked.Sorted, 0.5),
            Quantile.OfSorted(ranked.Sorted, 0.975),
            Mcse.OfMean(ranked, sd),
            Rhat.Of(ranked),
            Ess.Bulk(ranked),
            Ess.Tail(ranked)
        );
    }

    private static void RequireAlike(IReadOnlyList<ChainDraws> chains)
    {
        if (chains.Count == 0)
            throw new InputException("There are no chains to summarise.", "Give at least one.");
        foreach (var (c, chain) in chains.Index())
        {
            if (!chain.Names.SequenceEqual(chains[0].Names))
                throw new InputException(
                    $"Chains 1 and {c + 1}, in the order given, have different variables.",
                    "Summarise only chains of the same model together."
                );
            if (chain.Rows.Count != chains[0].Rows.Count)
                throw new InputException(
                    $"Chains 1 and {c + 1}, in the order given, have {chains[0].Rows.Count} and {chain.Rows.Count} draws.",
                    "Diagnostics need chains of equal length: leave out or rerun a chain that did not finish."
                );
        }
    }
}
