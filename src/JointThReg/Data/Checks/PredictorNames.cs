using JointThReg.Data.Tables;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Finds the terms that the user added or left out among the markers', and spells them as the results do.</summary>
internal static class PredictorNames
{
    private static readonly string[] _effects = ["intercept", "slope", "curvature"];

    /// <param name="spec">With the markers' names as the file spells them.</param>
    public static ModelSpec Resolve(ModelSpec spec, Findings findings)
    {
        var pairs = Pairs(spec);
        var correlations = PredictorSettings.Sorted(
            spec.Predictors.Correlations.Select(name => Correlation(name, pairs, findings)).OfType<string>()
        );
        if (correlations.Count > PredictorSpec.MaxCorrelations)
            findings.Add(
                new Problem(
                    $"The model has {correlations.Count} correlations as predictors, and the most is {PredictorSpec.MaxCorrelations}.",
                    "Name fewer."
                )
            );
        if (correlations.Count > 0 && spec.Data.Entry is not null)
            findings.Add(
                new Problem(
                    "A correlation cannot be a predictor in a model with delayed entry: the chance of being event-free at entry is computed for normal predictors only.",
                    "Leave the correlation out."
                )
            );

        List<(string Spelt, string Name)> terms =
        [
            .. from marker in spec.Markers
            from what in _effects.Take(marker.Random).Append("variability")
            select ($"{marker.Column}.{what}", $"{marker.Column}.{what}"),
            .. pairs.Where(pair => correlations.Contains(pair.Name)),
        ];
        var resolved = new PredictorSpec
        {
            Correlations = correlations,
            OmitFromStart = Omitted(spec.Predictors.OmitFromStart),
            OmitFromDrift = Omitted(spec.Predictors.OmitFromDrift),
        };
        foreach (var name in correlations.Where(name => resolved.PartsOf(name) == 0))
            findings.Add(
                new Problem(
                    $"{Spelling.Quote(name)} is added as a predictor, and omitted from both y0 and the drift.",
                    "Omit it from one of them, or do not add it."
                )
            );
        findings.ThrowIfAny();
        return spec with { Predictors = resolved };

        ValueList<string> Omitted(ValueList<string> names) =>
            PredictorSettings.Sorted(
                names.Select(name => Term(name, terms, spec, findings)).OfType<string>()
            );
    }

    /// <summary>Each pair's correlation, spelt in either order.</summary>
    private static List<(string Spelt, string Name)> Pairs(ModelSpec spec) =>
        [
            .. from second in spec.Markers.Index()
            from first in spec.Markers.Take(second.Index)
            let name = PredictorSpec.CorrelationName(first.Column, second.Item.Column)
            from spelt in (string[])[name, PredictorSpec.CorrelationName(second.Item.Column, first.Column)]
            select (spelt, name),
        ];

    private static string? Correlation(
        string name,
        List<(string Spelt, string Name)> pairs,
        Findings findings
    )
    {
        // The user may have typed the term's whole name.
        var typed = PredictorSpec.PairOf(name);
        if ((Find(name, pairs) ?? Find(typed, pairs)) is { } found)
            return found;
        findings.Add(
            new Problem(
                $"The correlation {Spelling.Quote(typed)} is not of two of the model's markers.",
                pairs.Count == 0
                    ? "It needs a model with two markers or more."
                    : Spelling.Suggest(
                        typed,
                        [.. pairs.Select(pair => PredictorSpec.PairOf(pair.Name)).Distinct()]
                    )
            )
        );
        return null;
    }

    private static string? Term(
        string name,
        List<(string Spelt, string Name)> terms,
        ModelSpec spec,
        Findings findings
    )
    {
        if (Find(name, terms) is { } found)
            return found;
        var remedy =
            spec.Covariates.Any(covariate => Same(covariate.Column, name))
                ? "It is a covariate: leave it out of their list, or name it with --y0-covariate or --drift-covariate."
            : terms.Count == 0 ? "The model has no markers, so omit nothing."
            : Find(name, Pairs(spec)) is not null
                ? "A correlation is a predictor only if --correlation adds it."
            : Spelling.Suggest(name, [.. terms.Select(term => term.Name).Distinct()]);
        findings.Add(new Problem($"The markers have no term {Spelling.Quote(name)} to omit.", remedy));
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
