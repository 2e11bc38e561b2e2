namespace JointThReg.Draws;

/// <summary>Chains that lie apart. Two do if, for some variable, the middle nine tenths of their draws do not meet.</summary>
/// <param name="Groups">At least two, such that every chain lies apart from all those of the other groups.</param>
/// <param name="Variable">The one that parts the groups most.</param>
internal sealed record ChainGroups(IReadOnlyList<ChainDraws[]> Groups, int Variable)
{
    /// <summary>Fewer draws than these say too little of where a chain goes.</summary>
    public const int FewestDraws = 100;

    /// <summary>A chain with a lower ESS of its own may only be slow, and not in a mode of its own.</summary>
    private const double SettledEss = 20;

    /// <summary>Groups that each mix well where they are, and so are separate modes; null if there are none.</summary>
    public static ChainGroups? Modes(IReadOnlyList<ChainDraws> chains) => Apart(chains, SettledEss);

    /// <summary>Null if the chains do not fall into groups.</summary>
    /// <param name="leastEss">A variable counts only in chains where it has this ESS.</param>
    public static ChainGroups? Apart(IReadOnlyList<ChainDraws> chains, double leastEss = 0)
    {
        if (chains.Count < 2 || chains.Any(chain => chain.Rows.Count < FewestDraws))
            return null;
        var ranges = chains
            .Select(chain => chain.Names.Select((_, v) => Middle(Column(chain, v))).ToArray())
            .ToArray();
        var groups = new List<List<int>>();
        for (var one = 0; one < chains.Count; one++)
        {
            var met = groups.FindAll(group => group.Exists(other => Parting(one, other).Gap <= 0));
            groups.RemoveAll(met.Contains);
            groups.Add([.. met.SelectMany(group => group).Append(one).Order()]);
        }
        if (groups.Count == 1)
            return null;
        groups.Sort((a, b) => a[0] - b[0]);
        var widest = groups.Skip(1).Max(group => Parting(groups[0][0], group[0]));
        return new([.. groups.Select(group => group.Select(c => chains[c]).ToArray())], widest.Variable);

        (double Gap, int Variable) Parting(int one, int other) =>
            ranges[one]
                .Zip(ranges[other], (a, b) =>
                    Math.Max(a.Low - b.High, b.Low - a.High) / (a.High - a.Low + b.High - b.Low)
                )
                .Select((gap, v) => (Gap: gap, Variable: v))
                .Where(part =>
                    part.Gap > 0 && IsSettled(one, part.Variable) && IsSettled(other, part.Variable)
                )
                .DefaultIfEmpty()
                .Max();

        bool IsSettled(int chain, int v) =>
            leastEss == 0 || Ess.Basic(SplitChains.Of(Column(chains[chain], v), 1)) >= leastEss;
    }

    public static string Name(ChainDraws[] group) =>
        $"{(group.Length == 1 ? "chain" : "chains")} {string.Join(", ", group.Select(chain => chain.Id))}";

    /// <summary>Where each group is: "alpha[4] is about 0.47 in chains 1, 2, and about -0.5 in chain 3".</summary>
    public override string ToString() =>
        $"{Groups[0][0].Names[Variable]} is "
        + string.Join(
            ", and ",
            Groups.Select(group =>
                $"about {Quantile.OfSorted([.. group.SelectMany(chain => Column(chain, Variable)).Order()], 0.5):G3} in {Name(group)}"
            )
        );

    private static double[] Column(ChainDraws chain, int variable) =>
        [.. chain.Rows.Select(row => row[variable])];

    private static (double Low, double High) Middle(double[] values)
    {
        Array.Sort(values);
        return (Quantile.OfSorted(values, 0.05), Quantile.OfSorted(values, 0.95));
    }
}
