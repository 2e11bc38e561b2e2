namespace JointThReg.Specification;

/// <summary>The model that the user asked for, with flags, model file and conventions already merged.</summary>
internal sealed record ModelSpec
{
    public const int MaxMarkers = 6;

    public DataSpec Data { get; init; } = new();

    public IReadOnlyList<MarkerSpec> Markers { get; init; } = [];

    /// <summary>In the order in which their coefficients are numbered.</summary>
    public IReadOnlyList<CovariateSpec> Covariates { get; init; } = [];

    public PredictorSpec Predictors { get; init; } = new();

    public SampleSpec Sample { get; init; } = new();

    public PriorSpec Priors { get; init; } = new();

    /// <summary>
    /// The user named no marker and no covariate, so the reader is to choose them from the file's columns.
    /// Never set in a cohort's resolved model.
    /// </summary>
    public bool ChooseColumns { get; init; }

    /// <summary>Every column that some marker's mean has, alone or times time; each once.</summary>
    public IEnumerable<CovariateSpec> MeanCovariates =>
        Markers
            .SelectMany(marker => marker.Covariates.Concat(marker.Interactions))
            .DistinctBy(covariate => covariate.Column);

    /// <summary>The name of every column that the model may look for.</summary>
    public IEnumerable<string> Columns =>
        (
            (IEnumerable<string?>)
                [
                    Data.Id,
                    Data.Time,
                    Data.EventTime,
                    Data.Event,
                    Data.EventTimeLower,
                    Data.Entry,
                    Data.OriginColumn,
                    .. Markers.SelectMany(m =>
                        (string?[])[m.Column, m.LimitColumn, m.UpperLimitColumn, m.FlagColumn]
                    ),
                    .. Covariates.Concat(MeanCovariates).Select(covariate => covariate.Column),
                    .. Sample.ExcludeVisits.Select(rule => rule.Column),
                ]
        ).OfType<string>();

    // A record would compare the lists by reference.
    public bool Equals(ModelSpec? other) =>
        other is not null
        && (Data, Predictors, Sample, Priors, ChooseColumns)
            == (other.Data, other.Predictors, other.Sample, other.Priors, other.ChooseColumns)
        && Markers.SequenceEqual(other.Markers)
        && Covariates.SequenceEqual(other.Covariates);

    public override int GetHashCode() => HashCode.Combine(Data, Priors, Markers.Count, Covariates.Count);
}
