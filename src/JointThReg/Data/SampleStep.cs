namespace JointThReg.Data;

/// <summary>What one sample rule did to those that the rules before it had left.</summary>
/// <param name="Rule">Its key in the model file's [sample] table.</param>
/// <param name="Description">The rule in words, such as "At least 4 values of each marker".</param>
/// <param name="VisitsRemoved">Rows that have a marker value, those of the removed subjects included.</param>
internal sealed record SampleStep(
    string Rule,
    string Description,
    int SubjectsRemoved,
    int VisitsRemoved,
    int SubjectsCensored = 0
)
{
    public const string Where = "where";
    public const string SubjectsWhere = "subjects_where";
    public const string ExcludeVisits = "exclude_visits";
    public const string MinMeasurements = "min_measurements";
    public const string DropMissingCovariates = "drop_missing_covariates";
    public const string CensorAtLastVisit = "censor_at_last_visit";

    public const string Lag = "lag";

    /// <summary>The last step of <see cref="NewSubjects"/>, and no key of a model file.</summary>
    public const string Landmark = "landmark";

    public override string ToString() =>
        $"{Description}: "
        + (Rule == CensorAtLastVisit ? $"censored {Spelling.Count(SubjectsCensored, "subject")}, " : "")
        + $"removed {Spelling.Count(SubjectsRemoved, "subject")} and {Spelling.Count(VisitsRemoved, "visit")}";
}
