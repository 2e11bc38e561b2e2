namespace JointThReg.Specification;

/// <summary>The rules that choose the analysed sample from the files, in the order in which they apply.</summary>
internal sealed record SampleSpec
{
    public const int MostMeasurements = 10_000;

    public ValueList<VisitExclusion> ExcludeVisits { get; init; } = new();

    /// <summary>The fewest values of each marker, censored ones included, with which a subject stays.</summary>
    public int MinMeasurements { get; init; }

    public bool DropMissingCovariates { get; init; }

    /// <summary>A subject with no event time is censored at their last remaining visit.</summary>
    public bool CensorAtLastVisit { get; init; }

    public bool HasRules => !Equals(new SampleSpec());

    public static SampleSpec Read(SettingTable table)
    {
        table.Allow("exclude_visits", "min_measurements", "drop_missing_covariates", "censor_at_last_visit");
        return new SampleSpec
        {
            ExcludeVisits = new((table["exclude_visits"]?.Items() ?? []).Select(VisitExclusion.Read)),
            MinMeasurements = table["min_measurements"]?.Integer(0, MostMeasurements) ?? 0,
            DropMissingCovariates = table["drop_missing_covariates"]?.Boolean() ?? false,
            CensorAtLastVisit = table["censor_at_last_visit"]?.Boolean() ?? false,
        };
    }
}
