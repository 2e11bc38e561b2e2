using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Finds the terms that the user added or left out among the markers', and spells them as the results do.</summary>
/// <param name="spec">With the markers' names as the file spells them.</param>
internal sealed class PredictorNames(ModelSpec spec, Findings findings)
{
    private static readonly string[] _effects = ["intercept", "slope", "curvature"];

    /// <summary>Each pair's correlation, spelt in either order.</summary>
    private readonly List<(string Spelt, string Name)> _pairs =
    [
        .. from second in spec.Markers.Index()
        from first in spec.Markers.Take(second.Index)
        let name = PredictorSpec.CorrelationName(first.Column, second.Item.Column)
        from spelt in (string[])[name, PredictorSpec.CorrelationName(second.Item.Column, first.Column)]
        select (spelt, name),
    ];

    public ModelSpec Resolve()
    {
        var correlations = PredictorSettings.Sorted(
            spec.Predictors.Correlations.Select(Correlation).OfType<string>()
        );
        if (correlations.Count > PredictorSpec.MaxCorrelations)
            findings.Add(
                $"The model has {correlations.Count} correlations as predictors, and the most is {PredictorSpec.MaxCorrelations}.",
                "Name fewer."
            );
        if (correlations.Count > 0 && spec.Data.Entry is not null)
            findings.Add(
                "A correlation cannot be a predictor in a model with delayed entry: the chance of being event-free at entry is computed for normal predictors only.",
                "Leave the correlation out."
            );

        List<(string Spelt, string Name)> terms =
        [
            .. from marker in spec.Markers
            from what in _effects.Take(marker.Random).Append("variability")
            select ($"{marker.Column}.{what}", $"{marker.Column}.{what}"),
            .. _pairs.Where(pair => correlations.Contains(pair.Name)),
        ];
        var resolved = spec.Predictors with
        {
            Correlations = correlations,
            OmitFromStart = Omitted(spec.Predictors.OmitFromStart),
            OmitFromDrift = Omitted(spec.Predictors.OmitFromDrift),
        };
        foreach (var name in correlations.Where(name => resolved.PartsOf(name) == 0))
            findings.Add(
                $"{Spelling.Quote(name)} is added as a predictor, and omitted from both y0 and the drift.",
                "Omit it from one of them, or do not add it."
            );
        findings.ThrowIfAny();
        return spec with { Predictors = resolved };

        ValueList<string> Omitted(ValueList<string> names) =>
            PredictorSettings.Sorted(names.Select(name => Term(name, terms)).OfType<string>());
    }

    private string? Correlation(string name)
    {
        // The user may have typed the term's whole name.
        var typed = PredictorSpec.PairOf(name);
        if ((Find(name, _pairs) ?? Find(typed, _pairs)) is { } found)
            return found;
        var known = _pairs.Select(pair => PredictorSpec.PairOf(pair.Name)).Distinct().ToList();
        findings.Add(
            $"The correlation {Spelling.Quote(typed)} is not of two of the model's markers.",
            known.Count == 0 ? "It needs a model with two markers or more." : Spelling.Suggest(typed, known)
        );
        return null;
    }

    private string? Term(string name, List<(string Spelt, string Name)> terms)
    {
        if (Find(name, terms) is { } found)
            return found;
        var remedy =
            spec.Covariates.Any(covariate => Same(covariate.Column, name))
                ? "It is a covariate: leave it out of their list, or name it with --y0-covariate or --drift-covariate."
            : terms.Count == 0 ? "The model has no markers, so omit nothing."
            : Find(name, _pairs) is not null ? "A correlation is a predictor only if --correlation adds it."
            : Spelling.Suggest(name, [.. terms.Select(term => term.Name).Distinct()]);
        findings.Add($"The markers have no term {Spelling.Quote(name)} to omit.", remedy);
        return null;
    }

    /// <summary>As for columns, an exact match wins over one in another letter case.</summary>
    private static string? Find(string typed, List<(string Spelt, string Name)> known) =>
        known.Find(term => term.Spelt == typed).Name
        ?? (
            known.Where(term => Same(term.Spelt, typed)).Select(term => term.Name).Distinct().ToList()
                is [var only]
                ? only
                : null
        );

    private static bool Same(string a, string b) =>
        Cell.Squeeze(a).Equals(Cell.Squeeze(b), StringComparison.OrdinalIgnoreCase);
}
