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

        List<(string Spelt, string Name)> terms =
        [
            .. from marker in spec.Markers
            from what in _effects.Take(marker.Random).Append("variability")
            select ($"{marker.Column}.{what}", $"{marker.Column}.{what}"),
            .. _pairs.Where(pair => correlations.Contains(pair.Name)),
        ];
        List<(string Spelt, string Name)> covariates =
        [
            .. spec.Covariates.Select(own => (own.Column, own.Column)),
        ];
        ValueList<string> interactions = new(
            spec.Predictors.Interactions.Select(name => Interaction(name, covariates, terms))
                .OfType<string>()
                .Distinct()
        );
        terms.AddRange([
            .. from cause in CauseSpec.Of(spec.Data)
            from term in terms
                .Concat(covariates)
                .Concat(interactions.Select(name => (Spelt: name, Name: name)))
            select (
                PredictorSpec.OfCause(cause.Name, term.Spelt),
                PredictorSpec.OfCause(cause.Name, term.Name)
            ),
            .. interactions.Select(name => (name, name)),
        ]);
        var resolved = spec.Predictors with
        {
            Correlations = correlations,
            Interactions = interactions,
            OmitFromStart = Omitted(spec.Predictors.OmitFromStart),
            OmitFromDrift = Omitted(spec.Predictors.OmitFromDrift),
        };
        foreach (var name in interactions.Where(name => SharedParts(name, resolved) == 0))
            findings.Add(
                $"The interaction {Spelling.Quote(name)} has no part of the model: it needs y0 or the drift to have both of its terms.",
                "Put both terms in one part, or leave the interaction out."
            );
        foreach (
            var name in interactions
                .Where(name =>
                    interactions.Contains(string.Join(':', InteractionNames.Members(name, spec).Reverse()))
                )
                .Take(1)
        )
            findings.Add($"The interaction {Spelling.Quote(name)} is named in both orders.", "Name it once.");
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

    private EventParts SharedParts(string interaction, PredictorSpec resolved) =>
        InteractionNames
            .Members(interaction, spec)
            .Select(name =>
                spec.Covariates.FirstOrDefault(own => own.Column == name)?.Parts ?? resolved.PartsOf(name)
            )
            .Aggregate(resolved.PartsOf(interaction), (shared, own) => shared & own);

    private string? Interaction(
        string name,
        List<(string Spelt, string Name)> covariates,
        List<(string Spelt, string Name)> terms
    )
    {
        foreach (var (first, second) in InteractionNames.Splits(name))
        foreach (var (one, other) in ((string, string)[])[(first, second), (second, first)])
            if (
                Find(one, covariates) is { } covariate
                && (Find(other, covariates) ?? Find(other, terms)) is { } term
                && term != covariate
            )
                return $"{covariate}:{term}";
        List<string> known = [.. covariates.Concat(terms).Select(term => term.Name).Distinct()];
        var unknown = name.Split(':').FirstOrDefault(part => Find(part, [.. covariates, .. terms]) is null);
        findings.Add(
            $"The interaction {Spelling.Quote(name)} is not of a covariate of the event and another covariate or a marker's term.",
            spec.TimeVarying.Any(own => name.Split(':').Any(part => Same(own.Column, part)))
                    ? "A time-varying covariate acts on the clock, and not through W: make the product a column, and name that with --time-varying."
                : unknown is not null && name.Contains(':')
                    ? $"{Spelling.Quote(unknown)} is neither: add it with --covariate. {Spelling.Suggest(unknown, known, "The model has")}"
                : "Write two different terms as A:B. A product of two markers' terms is not normal, and cannot be integrated out."
        );
        return null;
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
