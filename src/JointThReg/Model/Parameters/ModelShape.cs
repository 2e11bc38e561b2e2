using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Markers;
using JointThReg.Specification;

namespace JointThReg.Model.Parameters;

/// <summary>Which terms and population parameters a model has, and in what order.</summary>
internal sealed class ModelShape
{
    private static readonly string[] _effectNames = ["intercept", "slope", "curvature"];

    /// <summary>For markers whose means have only time in them, with all of their terms.</summary>
    public ModelShape(IReadOnlyList<MarkerSpec> markers, IReadOnlyList<Covariate> covariates)
        : this(new ModelSpec { Markers = markers }, covariates, []) { }

    public ModelShape(
        ModelSpec spec,
        IReadOnlyList<Covariate> covariates,
        IReadOnlyList<Covariate> meanCovariates,
        bool modelsEvent = true,
        IReadOnlyList<Covariate>? timeVarying = null,
        IReadOnlyList<string>? sites = null
    )
    {
        var markers = spec.Markers;
        (TimeVarying, Sites, HasRichEvent) = (
            timeVarying ?? [],
            sites ?? [],
            spec.HasRichEvent && modelsEvent
        );
        PaceCentres =
        [
            .. spec
                .TimeVarying.Zip(TimeVarying)
                .SelectMany(own => Enumerable.Range(0, own.Second.ColumnCount).Select(own.First.CentreOf)),
        ];
        (ModelsEvent, Markers, Covariates, MeanCovariates) = (
            modelsEvent,
            markers,
            covariates,
            meanCovariates
        );
        MarkerColumns =
        [
            .. markers.Select(marker => MeanColumn.Of(marker, meanCovariates, spec.Data.Origin).ToArray()),
        ];
        VarianceColumns =
        [
            .. markers.Select(marker =>
                MeanColumn.OfVariance(marker, meanCovariates, spec.Data.Time).ToArray()
            ),
        ];
        MeanColumns = [.. MarkerColumns.Concat(VarianceColumns).SelectMany(own => own).Distinct()];
        IsSerial = spec.Dependence.Serial && markers.Count > 0;
        IsJoint = spec.Dependence.Covariance == CovarianceKind.Joint && markers.Count > 0;
        Pairs =
        [
            .. Enumerable.Range(0, markers.Count).SelectMany(k => Enumerable.Range(0, k), (k, l) => (k, l)),
        ];
        Subject = new(this, spec);
        Causes =
        [
            .. CauseSpec
                .Of(spec.Data)
                .Select(cause => cause.Name)
                .DefaultIfEmpty("")
                .Select((name, c) => new CauseShape(c, name, this, spec.Predictors)),
        ];
        Parameters = new(this);
    }

    public ModelShape(Cohort cohort)
        : this(
            cohort.Spec,
            cohort.Covariates,
            cohort.MeanCovariates,
            cohort.ModelsEvent,
            cohort.TimeVarying,
            cohort.Sites
        ) { }

    /// <summary>Without an event there is no alpha and no eta, though the markers still have their terms.</summary>
    public bool ModelsEvent { get; }

    public IReadOnlyList<MarkerSpec> Markers { get; }

    public IReadOnlyList<Covariate> Covariates { get; }

    public IReadOnlyList<Covariate> MeanCovariates { get; }

    public IReadOnlyList<Covariate> TimeVarying { get; }

    /// <summary>For each column of a path, the value at which the event's clock keeps real time.</summary>
    public double[] PaceCentres { get; }

    public IReadOnlyList<string> Sites { get; }

    /// <inheritdoc cref="ModelSpec.HasRichEvent"/>
    public bool HasRichEvent { get; }

    public IReadOnlyList<CauseShape> Causes { get; }

    public bool HasCauses => Causes.Count > 1;

    /// <summary>By marker, the columns of its mean that beta numbers after the powers of time.</summary>
    public IReadOnlyList<MeanColumn[]> MarkerColumns { get; }

    /// <summary>By marker, the columns of its log residual variance, which tau numbers.</summary>
    public IReadOnlyList<MeanColumn[]> VarianceColumns { get; }

    /// <summary>Whether a subject's residuals correlate over time.</summary>
    public bool IsSerial { get; }

    /// <summary>Whether all of the markers' terms correlate, and not only each marker's random effects.</summary>
    public bool IsJoint { get; }

    /// <summary>Those of all markers' means and then variances, each once.</summary>
    public MeanColumn[] MeanColumns { get; }

    /// <summary>The pairs of markers that m counts, from 0: (1,0), (2,0), (2,1), …</summary>
    public IReadOnlyList<(int Row, int Column)> Pairs { get; }

    public SubjectLayout Subject { get; }

    public ParameterLayout Parameters { get; }

    /// <inheritdoc cref="SubjectLayout.Terms"/>
    public IReadOnlyList<EventTerm> Terms => Subject.Terms;

    /// <summary>Of a model without competing causes, as is <see cref="DriftColumns"/>.</summary>
    public IReadOnlyList<int> StartColumns => Causes.Single().StartColumns;

    public IReadOnlyList<int> DriftColumns => Causes.Single().DriftColumns;

    /// <summary>In the order of <see cref="Population.Flatten"/> and of summary.csv.</summary>
    public IReadOnlyList<Variable> Variables => Parameters.Variables;

    /// <summary>The name of the random effect that multiplies this power of time.</summary>
    public static string EffectName(int power) => _effectNames[power];

    /// <summary>The alpha or eta of a column of W; null if that part of the model leaves the term out.</summary>
    public Variable? CoefficientOf(Family family, int column, CauseShape cause) =>
        (family == Family.Alpha ? cause.StartColumns : cause.DriftColumns).ToList().IndexOf(column)
            is >= 0
                and var k
            ? Variables[Parameters.Of(family, cause.Index)[k]]
            : null;

    public bool HasEveryEffect(int marker, EventParts part, CauseShape cause)
    {
        // A plain loop, as every gradient asks and none may allocate.
        var columns = Subject.Markers[marker].EffectColumns;
        for (var p = 0; p < columns.Count; p++)
            if (!cause.Has(columns[p], part))
                return false;
        return ModelsEvent;
    }
}
