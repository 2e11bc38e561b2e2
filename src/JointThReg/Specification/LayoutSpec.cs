namespace JointThReg.Specification;

/// <summary>The [layout] table: how the files hold the visits, where that is not one row for each.</summary>
internal sealed record LayoutSpec
{
    [Key("test", "With a row for each test: the column of its code, by which --marker names it.")]
    public string? Test { get; init; }

    [Key("value", "With --test: the column of the test's result.")]
    public string? Value { get; init; }

    [Key("wide", "Each visit has its own numbered columns, whose stems --time and --marker name.")]
    public bool Wide { get; init; }

    [Key("time_from_names", "With --wide: the number in a column's name is the visit's time.")]
    public bool TimeFromNames { get; init; }

    [Key(
        "join_within",
        "Different markers' values that lie at most this far apart are one visit; in days, for dates. Default: only at equal times."
    )]
    [NumberRule("a time that is 0 or more", Least = 0)]
    public double? JoinWithin { get; init; }

    [Key("start_stop", "Each row runs from --time to --event-time, and a subject's last has their outcome.")]
    public bool StartStop { get; init; }

    [Key("drop_carried", "With --start-stop: a marker's value that repeats the one before is missing.")]
    public bool DropCarried { get; init; }

    [Key(
        "imputation",
        "The column that numbers stacked imputations; each is fitted, and the draws are pooled."
    )]
    public string? Imputation { get; init; }

    [Key("copy", "With --imputation: read only this one of the imputed copies, counting from 1.")]
    [Whole(1, 1000)]
    public int? Copy { get; init; }

    [Key(
        "pool",
        "Confirms that the rows which this column tells apart are all measurements of the same marker.",
        Items = "pooled columns"
    )]
    public ValueList<string> Pool { get; init; } = new();
}
