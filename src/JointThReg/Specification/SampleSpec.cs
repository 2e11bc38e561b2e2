namespace JointThReg.Specification;

/// <summary>The [sample] table: the rules that choose the analysed sample, in the order in which they apply.</summary>
internal sealed record SampleSpec
{
    [Key(
        "where",
        "Keep only the rows of DATA that have this value; repeat for each. A subject with no row left is out.",
        Takes = "COLUMN=VALUE",
        Items = "where rules"
    )]
    public ValueList<VisitExclusion> Where { get; init; } = new();

    [Key(
        "subjects_where",
        "The same for the rows of --subjects; without that file, keep the subjects who have the value on any row.",
        Takes = "COLUMN=VALUE",
        Items = "subjects_where rules"
    )]
    public ValueList<VisitExclusion> SubjectsWhere { get; init; } = new();

    [Key(
        "exclude_visits",
        "Leave out the visits at which a column has this value; repeat for each.",
        Takes = "COLUMN=VALUE"
    )]
    public ValueList<VisitExclusion> ExcludeVisits { get; init; } = new();

    [Key(
        "min_measurements",
        "Leave out subjects with fewer remaining values of any marker; censored values count."
    )]
    [Whole(0, 10_000)]
    public int MinMeasurements { get; init; }

    [Key("drop_missing_covariates", "Leave out subjects who lack a covariate.")]
    public bool DropMissingCovariates { get; init; }

    [Key("censor_at_last_visit", "Censor subjects who have no event time at their last remaining visit.")]
    public bool CensorAtLastVisit { get; init; }

    [Key(
        "lag",
        "Use only the visits that lie at least this long before a subject's event or censoring time."
    )]
    [NumberRule("a time that is 0 or more", Least = 0)]
    public double? Lag { get; init; }

    /// <summary>All that name a column and a value.</summary>
    public IEnumerable<VisitExclusion> Rules => Where.Concat(SubjectsWhere).Concat(ExcludeVisits);

    public bool HasRules => !Equals(new SampleSpec());
}
