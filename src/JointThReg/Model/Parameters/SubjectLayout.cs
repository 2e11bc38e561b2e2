using JointThReg.Model.Event;
using JointThReg.Specification;

namespace JointThReg.Model.Parameters;

/// <summary>
/// A subject's own values: their names, their columns of W (equation 5 of Yu et al.) and their places in a stored row.
/// Nothing else computes such an offset.
/// </summary>
internal sealed class SubjectLayout
{
    private readonly List<EventTerm> _terms = [];
    private readonly List<string> _quantities = [];
    private readonly PredictorSpec _predictors;

    private readonly List<ProductColumn> _products = [];

    public SubjectLayout(ModelShape shape, ModelSpec spec)
    {
        _predictors = spec.Predictors;
        Markers = [.. shape.Markers.Select(AddMarker)];
        MarkerTerms = _terms.Count;
        CorrelationPlaces = new(_quantities.Count, shape.Pairs.Count);
        var first = NextColumn;
        foreach (var (m, (row, column)) in shape.Pairs.Index())
            AddPair(
                m,
                [.. shape.Markers.Take(column + 1).Select(marker => marker.Column)],
                shape.Markers[row].Column
            );
        (CorrelationColumns, first) = (new(first, NextColumn - first), NextColumn);
        foreach (var (c, covariate) in shape.Covariates.Index())
            for (var j = 0; j < covariate.ColumnCount; j++)
                _terms.Add(
                    new(
                        covariate.Name,
                        covariate.LabelOf(j),
                        TermKind.Covariate,
                        c,
                        NextColumn - first,
                        covariate.Parts
                    )
                );
        CovariateColumns = new(first, NextColumn - first);
        AddProducts(shape, spec, ofCovariates: true);
        KnownColumns = new(first, NextColumn - first);
        AddProducts(shape, spec, ofCovariates: false);
        DesignColumns = new(first, NextColumn - first);
        if (_predictors.Frailty && shape.ModelsEvent)
        {
            Frailty = (NextColumn, Store(PredictorSpec.FrailtyName));
            _terms.Add(
                new(PredictorSpec.FrailtyName, "unmeasured frailty", TermKind.Frailty, 0, 0, EventParts.Both)
            );
        }
        first = NextColumn;
        foreach (var (c, covariate) in shape.TimeVarying.Index())
            for (var j = 0; j < covariate.ColumnCount; j++)
                _terms.Add(
                    new(covariate.Name, covariate.LabelOf(j), TermKind.Pace, c, NextColumn - first, 0)
                );
        PaceColumns = new(first, NextColumn - first);
        var causes = CauseSpec.Of(spec.Data).Select(cause => cause.Name + ".").DefaultIfEmpty("");
        ProcessPlaces = shape.ModelsEvent
            ? [.. causes.Select(prefix => (Store(prefix + "y0"), Store(prefix + "drift")))]
            : [];
    }

    /// <summary>W without its leading 1: <c>Terms[k]</c> is W's column k + 1.</summary>
    public IReadOnlyList<EventTerm> Terms => _terms;

    /// <summary>The names of a stored row's values, all but the event time.</summary>
    public IReadOnlyList<string> Quantities => _quantities;

    public IReadOnlyList<OfMarker> Markers { get; }

    /// <summary>How many of the leading <see cref="Terms"/> are random effects and variabilities.</summary>
    public int MarkerTerms { get; }

    /// <summary>The pairs whose cosines are terms of W.</summary>
    public Places CorrelationColumns { get; }

    /// <summary>The design row Z.</summary>
    public Places CovariateColumns { get; }

    /// <summary>Z, and then the products of two covariates: the columns that need no marker.</summary>
    public Places KnownColumns { get; }

    /// <summary>Those, and then the products with a marker's term: the columns of <see cref="DesignRow"/>.</summary>
    public Places DesignColumns { get; }

    /// <summary>The time-varying covariates, which follow W.</summary>
    public Places PaceColumns { get; }

    /// <summary>In the order of their columns.</summary>
    public IReadOnlyList<ProductColumn> Products => _products;

    /// <summary>The products with a marker's term.</summary>
    public IEnumerable<ProductColumn> Modifiers =>
        _products.Where(product => !KnownColumns.Contains(product.Column));

    /// <summary>Null if the model has none.</summary>
    public (int Column, int Place)? Frailty { get; }

    /// <summary>Every pair's residual correlation.</summary>
    public Places CorrelationPlaces { get; }

    /// <summary>By cause, the subject's y0 and drift; empty without an event.</summary>
    public IReadOnlyList<(int Start, int Drift)> ProcessPlaces { get; }

    /// <summary>The time of the event, of whichever cause, from the origin; a row holds 0 there without an event.</summary>
    public int TimePlace => _quantities.Count;

    /// <summary>The length of a stored row.</summary>
    public int Width => TimePlace + 1;

    private int NextColumn => _terms.Count + 1;

    /// <summary>Sets the columns of W that are products of others.</summary>
    public void Multiply(Span<double> predictors)
    {
        foreach (var product in _products)
            predictors[product.Column] = product.In(predictors);
    }

    /// <summary>A subject's <see cref="DesignColumns"/>. For a product with a marker's term, that is the centred covariate alone.</summary>
    public double[] DesignRow(double[] covariates)
    {
        if (_products is [])
            return covariates;
        var predictors = new double[NextColumn];
        predictors.AsSpan(0, CovariateColumns.First).Fill(1);
        covariates.CopyTo(predictors, CovariateColumns.First);
        Multiply(predictors);
        return predictors[DesignColumns.Range];
    }

    private void AddProducts(ModelShape shape, ModelSpec spec, bool ofCovariates)
    {
        foreach (var (n, name) in _predictors.Interactions.Index())
        {
            var members = Array.ConvertAll(InteractionNames.Members(name, spec), member =>
                Enumerable.Range(1, _terms.Count).Where(k => _terms[k - 1].Name == member).ToList()
            );
            foreach (var one in members[0])
            foreach (var other in members[1].Where(k => CovariateColumns.Contains(k) == ofCovariates))
            {
                var (first, second) = (_terms[one - 1], _terms[other - 1]);
                _products.Add(new(NextColumn, one, Centre(first), other, ofCovariates ? Centre(second) : 0));
                _terms.Add(
                    new(
                        name,
                        $"{first.Label} × {second.Label}",
                        TermKind.Interaction,
                        n,
                        NextColumn - CovariateColumns.First,
                        first.Parts & second.Parts & _predictors.PartsOf(name)
                    )
                );
            }
        }

        double Centre(EventTerm term) =>
            spec.Covariates[term.Source]
                .CentreOf(
                    term.Index - shape.Covariates[term.Source].ColumnsAmong(shape.Covariates).Start.Value
                );
    }

    private int Store(string quantity)
    {
        _quantities.Add(quantity);
        return _quantities.Count - 1;
    }

    private OfMarker AddMarker(MarkerSpec marker, int q)
    {
        var (columns, places) = (
            new Places(NextColumn, marker.Random),
            new Places(_quantities.Count, marker.Random)
        );
        for (var p = 0; p < marker.Random; p++)
            Store(Term(ModelShape.EffectName(p), TermKind.RandomEffect, p));
        var variability = NextColumn;
        Term("variability", TermKind.Variability, 0);
        return new(columns, variability, places, Store($"{marker.Column}.variance"));

        string Term(string what, TermKind kind, int index)
        {
            var name = $"{marker.Column}.{what}";
            _terms.Add(new(name, $"{marker.Column} {what}", kind, q, index, _predictors.PartsOf(name)));
            return name;
        }
    }

    /// <param name="upToFirst">The pair's first marker, after those that its cosine is conditional on.</param>
    private void AddPair(int pair, string[] upToFirst, string second)
    {
        var name = PredictorSpec.CorrelationName(upToFirst[^1], second);
        var what = upToFirst is [_]
            ? "correlation"
            : $"partial correlation given {string.Join(", ", upToFirst[..^1])}";
        Store(name);
        if (_predictors.Correlations.Contains(name))
            _terms.Add(
                new(
                    name,
                    $"{upToFirst[^1]}:{second} {what}",
                    TermKind.Correlation,
                    pair,
                    0,
                    _predictors.PartsOf(name)
                )
            );
    }

    /// <summary>W has a marker's values standardised; a stored row has them in the user's units.</summary>
    internal sealed record OfMarker(
        Places EffectColumns,
        int VariabilityColumn,
        Places EffectPlaces,
        int VariancePlace
    );
}
