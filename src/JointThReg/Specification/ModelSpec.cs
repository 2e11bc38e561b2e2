namespace JointThReg.Specification;

/// <summary>The model that the user asked for, with flags, model file and conventions already merged.</summary>
internal sealed record ModelSpec
{
    public const int MaxMarkers = 10;

    public DataSpec Data { get; init; } = new();

    public LayoutSpec Layout { get; init; } = new();

    public IReadOnlyList<MarkerSpec> Markers { get; init; } = [];

    /// <summary>In the order in which their coefficients are numbered.</summary>
    public IReadOnlyList<CovariateSpec> Covariates { get; init; } = [];

    /// <summary>The covariates that change over time, and with it the pace of the event's clock.</summary>
    public ValueList<CovariateSpec> TimeVarying { get; init; } = new();

    public PredictorSpec Predictors { get; init; } = new();

    public DependenceSpec Dependence { get; init; } = new();

    public SampleSpec Sample { get; init; } = new();

    public PriorSpec Priors { get; init; } = new();

    /// <summary>No part of the model: two that differ only in these are equal.</summary>
    public Labels Labels { get; init; } = new();

    /// <summary>Of the user's clock; null where it is not known.</summary>
    public TimeUnit? TimeUnit => Data.TimeUnit ?? Labels.TimeUnit;

    /// <summary>
    /// The user named no marker and no covariate, so the reader is to choose them from the file's columns.
    /// Never set in a cohort's resolved model.
    /// </summary>
    public bool ChooseColumns { get; init; }

    /// <summary>The user asked for no markers in so many words. It settles a warning, and is no part of the model.</summary>
    public bool DeclinesMarkers { get; init; }

    /// <summary>When new subjects are read for a fit: its sites. No model file holds them.</summary>
    public ValueList<string>? FittedSites { get; init; }

    /// <summary>Whether the event is more than one process that is linear in fixed terms, which the paper's formulas need.</summary>
    public bool HasRichEvent =>
        Data.Causes.Count + TimeVarying.Count + Predictors.Interactions.Count > 0 || Data.Site is not null;

    /// <summary>Every column that some marker's mean or variance has, but for the visit time itself; each once.</summary>
    public IEnumerable<CovariateSpec> MeanCovariates =>
        Markers
            .SelectMany(marker =>
                marker
                    .Covariates.Concat(marker.Interactions)
                    .Concat(marker.VarianceCovariates.Where(covariate => covariate.Column != Data.Time))
            )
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
                    Data.CensorTime,
                    Data.EventTimeLower,
                    Data.Entry,
                    Data.OriginColumn,
                    Data.Site,
                    .. Markers.SelectMany(m =>
                        (string?[])[m.Column, m.LimitColumn, m.UpperLimitColumn, m.FlagColumn, m.TimeColumn]
                    ),
                    .. Covariates
                        .Concat(MeanCovariates)
                        .Concat(TimeVarying)
                        .Select(covariate => covariate.Column),
                    .. Sample.Rules.Select(rule => rule.Column),
                    Layout.Test,
                    Layout.Value,
                    Layout.Imputation,
                ]
        ).OfType<string>();

    /// <summary>With serial correlation, the joint covariance and a frailty.</summary>
    public ModelSpec Robust() =>
        this with
        {
            Dependence = new() { Serial = true, Covariance = CovarianceKind.Joint },
            Predictors = Predictors with { Frailty = true },
        };

    // A record would compare the lists by reference.
    public bool Equals(ModelSpec? other) =>
        other is not null
        && (Data, Layout, Predictors, Dependence, Sample, Priors, ChooseColumns)
            == (
                other.Data,
                other.Layout,
                other.Predictors,
                other.Dependence,
                other.Sample,
                other.Priors,
                other.ChooseColumns
            )
        && Markers.SequenceEqual(other.Markers)
        && TimeVarying.Equals(other.TimeVarying)
        && Covariates.SequenceEqual(other.Covariates);

    public override int GetHashCode() => HashCode.Combine(Data, Priors, Markers.Count, Covariates.Count);
}
