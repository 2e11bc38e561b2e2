using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Markers;
using JointThReg.Specification;

namespace JointThReg.Model.Parameters;

/// <summary>Which terms and population parameters a model has, and in what order.</summary>
internal sealed class ModelShape
{
    private static readonly string[] _effectNames = ["intercept", "slope", "curvature"];

    private readonly PredictorSpec _predictors;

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
        (ModelsEvent, Markers, Covariates, MeanCovariates, _predictors) = (
            modelsEvent,
            markers,
            covariates,
            meanCovariates,
            spec.Predictors
        );
        MarkerColumns =
        [
            .. markers.Select(marker => MeanColumn.Of(marker, meanCovariates, spec.Data.Origin).ToArray()),
        ];
        MeanColumns = [.. MarkerColumns.SelectMany(own => own).Distinct()];
        Pairs =
        [
            .. Enumerable.Range(0, markers.Count).SelectMany(k => Enumerable.Range(0, k), (k, l) => (k, l)),
        ];
        Terms = [.. MarkerTerms(), .. CorrelationTerms(), .. CovariateTerms()];
        StartColumns = ColumnsOf(EventParts.Start);
        DriftColumns = ColumnsOf(EventParts.Drift);
        Variables = [.. Enumerable.Range(0, markers.Count).SelectMany(MarkerVariables), .. SharedVariables()];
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

    /// <summary>Those of all markers, each once.</summary>
    public MeanColumn[] MeanColumns { get; }

    /// <summary>The pairs of markers that m counts, from 0: (1,0), (2,0), (2,1), …</summary>
    public IReadOnlyList<(int Row, int Column)> Pairs { get; }

    /// <summary>W without its leading 1: <c>Terms[k]</c> is W's column k + 1.</summary>
    public IReadOnlyList<EventTerm> Terms { get; }

    /// <summary>The columns of W that log y0 has, starting with 0; alpha numbers these.</summary>
    public IReadOnlyList<int> StartColumns { get; }

    /// <summary>The columns of W that the drift has, starting with 0; eta numbers these.</summary>
    public IReadOnlyList<int> DriftColumns { get; }

    /// <summary>In the order of <see cref="Population.Flatten"/> and of summary.csv.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The name of the random effect that multiplies this power of time.</summary>
    public static string EffectName(int power) => _effectNames[power];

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

    private IEnumerable<EventTerm> MarkerTerms()
    {
        foreach (var (q, marker) in Markers.Index())
        {
            for (var p = 0; p < marker.Random; p++)
                yield return Term(EffectName(p), TermKind.RandomEffect, p);
            yield return Term("variability", TermKind.Variability, 0);

            EventTerm Term(string what, TermKind kind, int index) =>
                new(
                    $"{marker.Column}.{what}",
                    $"{marker.Column} {what}",
                    kind,
                    q,
                    index,
                    _predictors.PartsOf($"{marker.Column}.{what}")
                );
        }
    }

    private IEnumerable<EventTerm> CorrelationTerms() =>
        from pair in Pairs.Index()
        let first = Markers[pair.Item.Column].Column
        let second = Markers[pair.Item.Row].Column
        let name = PredictorSpec.CorrelationName(first, second)
        where _predictors.Correlations.Contains(name)
        select new EventTerm(
            name,
            pair.Item.Column == 0
                ? $"{first}:{second} correlation"
                : $"{first}:{second} partial correlation given {string.Join(", ", Markers.Take(pair.Item.Column).Select(marker => marker.Column))}",
            TermKind.Correlation,
            pair.Index,
            0,
            _predictors.PartsOf(name)
        );

    private IEnumerable<EventTerm> CovariateTerms()
    {
        var column = 0;
        foreach (var (c, covariate) in Covariates.Index())
            for (var j = 0; j < covariate.ColumnCount; j++)
                yield return new(
                    covariate.Name,
                    covariate.LabelOf(j),
                    TermKind.Covariate,
                    c,
                    column++,
                    covariate.Parts
                );
    }

    private IEnumerable<Variable> MarkerVariables(int q)
    {
        var (name, random) = (Markers[q].Column, Markers[q].Random);
        for (var k = 0; k <= Markers[q].Degree; k++)
            yield return new(
                "beta",
                [q + 1, k + 1],
                $"{name}: mean{(k == 1 && Markers[q].Knots.Count > 2 ? ", spline's linear term" : k < 2 ? " " + EffectName(k) : $" time^{k}")}"
            );
        foreach (var (j, column) in MarkerColumns[q].Index())
            yield return new("beta", [q + 1, Markers[q].Degree + j + 2], $"{name}: mean, {column.Label}");
        for (var p = 0; p < random; p++)
            yield return new("sigma", [q + 1, p + 1], $"{name}: SD of {EffectName(p)}");
        for (var p = 0; p < random; p++)
        for (var r = p + 1; r < random; r++)
        {
            var label = $"{name}: correlation of {EffectName(p)} and {EffectName(r)}";
            yield return new("Omega", [q + 1, p + 1, r + 1], label);
        }
        yield return new("gamma", [q + 1], $"{name}: mean of log residual variance");
        yield return new("Psi", [q + 1], $"{name}: SD of log residual variance");
    }

    private IEnumerable<Variable> SharedVariables()
    {
        foreach (var family in (string[])["a", "b"])
        foreach (var (m, (row, column)) in Pairs.Index())
        {
            var pair = $"{Markers[column].Column} and {Markers[row].Column}";
            yield return new(family, [m + 1], $"correlation of {pair}: Beta shape {family}");
        }
        foreach (var (k, column) in StartColumns.Index())
            yield return new("alpha", [k + 1], $"log y0: {ColumnLabel(column)}");
        foreach (var (k, column) in DriftColumns.Index())
            yield return new("eta", [k + 1], $"drift: {ColumnLabel(column)}");
    }

    private string ColumnLabel(int column) => column == 0 ? "intercept" : Terms[column - 1].Label;
}
