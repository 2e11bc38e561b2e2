using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>A purpose under which --help and docs/options.md list options.</summary>
/// <param name="Named">Flags, the most common first. A flag that is named is in no other group.</param>
/// <param name="Rest">Follow those, so that a new key's flag needs no mention here.</param>
internal sealed record OptionGroup(string Title, string Named, params IEnumerable<Option> Rest)
{
    /// <summary>The title of the options that no group has, and of all where there are too few to need groups.</summary>
    public const string Own = "Options";

    private const int MostUngrouped = 10;

    public static IReadOnlyList<OptionGroup> All { get; } =
    [
        new("Model", "--model --priors --method --robust", new KeyFlags<DependenceSpec>(new()).All),
        new(
            "Data",
            "--id --time --subjects --missing",
            [.. new DataFlags().All, .. new KeyFlags<SampleSpec>(new()).All]
        ),
        new("Layout", "--wide --test --value --start-stop --imputation", new KeyFlags<LayoutSpec>(new()).All),
        new("Markers", "--marker --no-markers", new MeanFlags().All),
        new(
            "Event",
            "--event-time --event --event-value --origin --time-unit --covariate --y0-covariate --drift-covariate "
                + "--no-covariates --time-varying --cause --site --entry --event-time-lower --no-event",
            new PredictorFlags().All
        ),
        new("Output", "--out --force --resume --no-assumption-checks --format --plots --quiet --help"),
        new(
            "Sampling",
            "--seed --chains --target-ess --draws --threads --engine --cmdstan --effort",
            new SamplingFlags(new()).All
        ),
        new(
            "Clusters",
            "--slurm --dry-run --chain --shard --shards --checkpoint-every",
            new SlurmFlags().All
        ),
    ];

    public static IEnumerable<IGrouping<string, Option>> Sort(IReadOnlyList<Option> options) =>
        from option in options
        let place = options.Count > MostUngrouped ? PlaceOf(option.Name) : null
        orderby place?.Group, place?.Rank
        group option by place is null ? Own : All[place.Value.Group].Title;

    private static (int Group, int Rank)? PlaceOf(string flag)
    {
        foreach (var (i, group) in All.Index())
            if (Array.IndexOf(group.Named.Split(' '), flag) is >= 0 and var rank)
                return (i, rank);
        foreach (var (i, group) in All.Index())
            if (group.Rest.Any(option => option.Name == flag))
                return (i, int.MaxValue);
        return null;
    }
}
