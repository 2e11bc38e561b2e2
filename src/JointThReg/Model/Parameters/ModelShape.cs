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
        bool modelsEvent = true
    )
    {
        var markers = spec.Markers;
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
        Subject = new(this, spec.Predictors);
        StartColumns = ColumnsOf(EventParts.Start);
        DriftColumns = ColumnsOf(EventParts.Drift);
        Parameters = new(this);
    }

    public ModelShape(Cohort cohort)
        : this(cohort.Spec, cohort.Covariates, cohort.MeanCovariates, cohort.ModelsEvent) { }

    /// <summary>Without an event there is no alpha and no eta, though the markers still have their terms.</summary>
    public bool ModelsEvent { get; }

    public IReadOnlyList<MarkerSpec> Markers { get; }

    public IReadOnlyList<Covariate> Covariates { get; }

    public IReadOnlyList<Covariate> MeanCovariates { get; }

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

    /// <summary>The columns of W that log y0 has, starting with 0; alpha numbers these.</summary>
    public IReadOnlyList<int> StartColumns { get; }

    /// <summary>The columns of W that the drift has, starting with 0; eta numbers these.</summary>
    public IReadOnlyList<int> DriftColumns { get; }

    /// <summary>In the order of <see cref="Population.Flatten"/> and of summary.csv.</summary>
    public IReadOnlyList<Variable> Variables => Parameters.Variables;

    /// <summary>The name of the random effect that multiplies this power of time.</summary>
    public static string EffectName(int power) => _effectNames[power];

    /// <summary>The alpha or eta of a column of W; null if that part of the model leaves the term out.</summary>
    public Variable? CoefficientOf(Family family, int column) =>
        (family == Family.Alpha ? StartColumns : DriftColumns).ToList().IndexOf(column) is >= 0 and var k
            ? Variables[Parameters.Of(family)[k]]
            : null;

    public bool HasEveryEffect(int marker, EventParts part)
    {
        // A plain loop, as every gradient asks and none may allocate.
        for (var k = 0; k < Terms.Count; k++)
            if (
                Terms[k] is { Kind: TermKind.RandomEffect } term
                && term.Source == marker
                && (term.Parts & part) == 0
            )
                return false;
        return ModelsEvent;
    }

    private int[] ColumnsOf(EventParts part) =>
        ModelsEvent
            ? [0, .. Enumerable.Range(1, Terms.Count).Where(k => Terms[k - 1].Parts.HasFlag(part))]
            : [];
}
