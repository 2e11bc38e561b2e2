using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>Which of the markers' terms a design's event model has, and the true effects of all of W.</summary>
internal static class PredictorDesign
{
    private static readonly string[] _omissions = ["omit", "omit_y0", "omit_drift"];

    /// <summary>A correlation is a term of each part for which [correlation] gives its effects.</summary>
    public static PredictorSpec Read(DesignTable root, IReadOnlyList<MarkerSpec> markers)
    {
        var plain = new ModelShape(
            [.. markers.Select(marker => new MarkerSpec(marker.Column) { Random = marker.Random })],
            []
        );
        var (table, correlation) = (
            root.Table("event").Only(["alpha", "eta", "name", "assessed_every", .. _omissions]),
            root.Table("correlation")
        );
        string[] pairs =
            correlation.Has("alpha") || correlation.Has("eta")
                ?
                [
                    .. plain.Pairs.Select(pair =>
                        PredictorSpec.CorrelationName(markers[pair.Column].Column, markers[pair.Row].Column)
                    ),
                ]
                : [];
        if (pairs.Length > PredictorSpec.MaxCorrelations)
            throw correlation.Fault(
                correlation.Has("alpha") ? "alpha" : "eta",
                "needs at most three markers ",
                "Remove it."
            );
        string[] terms = [.. plain.Terms.Select(term => term.Name)];
        foreach (var key in _omissions)
            if (Listed(key).Except(terms).FirstOrDefault() is { } unknown)
                throw table.Fault(
                    key,
                    $"has '{unknown}', which is not a marker's term",
                    Spelling.Suggest(unknown, terms)
                );
        return new()
        {
            Correlations = new(pairs),
            Frailty = root.Has("frailty"),
            OmitFromStart = Omitted("omit_y0", "alpha"),
            OmitFromDrift = Omitted("omit_drift", "eta"),
        };

        string[] Listed(string key) => table.Has(key) ? table.Names(key) : [];

        ValueList<string> Omitted(string key, string effects) =>
            PredictorSettings.Sorted(
                terms
                    .Intersect(Listed("omit").Concat(Listed(key)))
                    .Concat(correlation.Has(effects) ? [] : pairs)
            );
    }

    /// <param name="key">"alpha" or "eta".</param>
    /// <param name="markers">The markers' own effects, and likewise <paramref name="covariates"/>.</param>
    public static double[] Effects(
        DesignTable root,
        ModelShape shape,
        string key,
        IEnumerable<double> markers,
        IEnumerable<double> covariates
    )
    {
        var (correlation, pairs) = (
            root.Table("correlation"),
            shape.Terms.Count(term => term.Kind == TermKind.Correlation)
        );
        double[] effects =
        [
            root.Table("event").Number(key),
            .. markers,
            .. correlation.Has(key)
                ? correlation.Numbers(key, pairs, "one for each pair of markers")
                : new double[pairs],
            .. covariates,
            .. root.Has("frailty") ? [Frailty(root.Table("frailty"), key)] : Array.Empty<double>(),
        ];
        var present = key == "alpha" ? shape.Causes[0].StartColumns : shape.Causes[0].DriftColumns;
        return
            Enumerable.Range(1, effects.Length - 1).Except(present).FirstOrDefault(k => effects[k] != 0)
                is > 0
                    and var column
            ? throw root.Fault(
                $"'{shape.Terms[column - 1].Name}' is omitted, and its true '{key}' is not 0.",
                "Make it 0, or do not omit the term."
            )
            : effects;
    }

    /// <summary>A fit reports the frailty with the sign that delays the event, and the truth must have that one.</summary>
    private static double Frailty(DesignTable table, string key) =>
        table
            .Only("alpha", "eta", "as_fitted")
            .Number(key, table.Flag("as_fitted") is true ? NumberRule.Any : NumberRule.NotNegative);
}
