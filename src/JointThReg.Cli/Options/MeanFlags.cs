using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>The flags that put covariates in a marker's mean or variance, whether the marker is the model file's or a flag's.</summary>
internal sealed class MeanFlags
{
    private readonly Option<string[]> _covariate = Flag.List(
        "--marker-covariate",
        "MARKER=COLUMN[:OPTIONS]",
        "A baseline or per-visit covariate of a marker's mean; repeat for each. Options: categorical, reference=LEVEL."
    );
    private readonly Option<string[]> _interaction = Flag.List(
        "--marker-interaction",
        "MARKER=COLUMN[:OPTIONS]",
        "A covariate whose product with time is in a marker's mean. It does not add the covariate itself."
    );

    private readonly Option<string[]> _variance = Flag.List(
        "--variance-covariate",
        "MARKER=COLUMN[:OPTIONS]",
        "A baseline or per-visit covariate of a marker's log residual variance, or the visits' time; its variability is then net of it."
    );

    public IEnumerable<Option> All => [_covariate, _interaction, _variance];

    public IReadOnlyList<MarkerSpec> Override(
        IReadOnlyList<MarkerSpec> markers,
        ParseResult parsed,
        List<string> notes
    )
    {
        var (covariates, interactions, variances) = (Read(_covariate), Read(_interaction), Read(_variance));
        return
        [
            .. markers.Select(
                (marker, q) =>
                    marker with
                    {
                        Covariates = Replace(marker.Covariates, covariates[q], _covariate, marker),
                        Interactions = Replace(marker.Interactions, interactions[q], _interaction, marker),
                        VarianceCovariates = Replace(
                            marker.VarianceCovariates,
                            variances[q],
                            _variance,
                            marker
                        ),
                    }
            ),
        ];

        ILookup<int, CovariateSpec> Read(Option<string[]> flag) =>
            (parsed.GetValue(flag) ?? [])
                .Select(text => Parse(text, $"{flag.Name} {text}", markers))
                .ToLookup(item => item.Marker, item => item.Covariate);

        ValueList<CovariateSpec> Replace(
            ValueList<CovariateSpec> inFile,
            IEnumerable<CovariateSpec> named,
            Option flag,
            MarkerSpec marker
        )
        {
            ValueList<CovariateSpec> list = new(named);
            if (list.Count > 0 && inFile.Count > 0)
                notes.Add($"{flag.Name} replaces the model file's list for {Spelling.Quote(marker.Column)}.");
            return list.Count > 0 ? list : inFile;
        }
    }

    private static (int Marker, CovariateSpec Covariate) Parse(
        string text,
        string place,
        IReadOnlyList<MarkerSpec> markers
    )
    {
        // Either name may hold an equals sign, so it is the markers' names that say where the first ends.
        var matches = markers
            .Select(marker => marker.Column + "=")
            .Index()
            .Where(start =>
                text.Length > start.Item.Length
                && text.StartsWith(start.Item, StringComparison.OrdinalIgnoreCase)
            )
            .OrderByDescending(start =>
                (start.Item.Length, text.StartsWith(start.Item, StringComparison.Ordinal))
            )
            .ToList();
        if (matches is [var (q, start), ..])
            return (q, CovariateSettings.ReadOne(new("column", text[start.Length..], place)));
        throw text.Split('=', 2) is [var name, [_, ..]]
            ? UserFile.Refuse(
                place,
                $"The model names no marker {Spelling.Quote(name)}.",
                markers.Count == 0
                    ? "Name it with --marker."
                    : Spelling.Suggest(name, [.. markers.Select(marker => marker.Column)])
            )
            : UserFile.Refuse(
                place,
                "This does not name both a marker and a column.",
                "Write MARKER=COLUMN."
            );
    }
}
