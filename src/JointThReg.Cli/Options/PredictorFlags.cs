using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>The flags that choose which of the markers' terms predict the event.</summary>
internal sealed class PredictorFlags() : KeyFlags<PredictorSettings>(new())
{
    /// <param name="markers">The model's, which may have replaced the file's.</param>
    public PredictorSpec Override(
        ModelSpec file,
        IReadOnlyList<MarkerSpec> markers,
        ParseResult parsed,
        List<string> notes
    )
    {
        var (flags, kept) = (
            Override(Usual, parsed, notes).ToSpec(),
            WithoutLostMarkers(file, markers, notes)
        );
        if (this["frailty"].IsGiven(parsed))
            kept = kept with { Frailty = flags.Frailty };
        if (flags.Correlations.Count > 0)
        {
            if (kept.Correlations.Count > 0)
                notes.Add("--correlation replaces all of the model file's correlations.");
            kept = kept with { Correlations = flags.Correlations };
        }
        if (flags.Interactions.Count > 0)
        {
            if (kept.Interactions.Count > 0)
                notes.Add("--interaction replaces all of the model file's interactions.");
            kept = kept with { Interactions = flags.Interactions };
        }
        if (flags is { OmitFromStart: [], OmitFromDrift: [] })
            return kept;
        if (kept is not { OmitFromStart: [], OmitFromDrift: [] })
            notes.Add("The terms omitted on the command line replace all of the model file's.");
        return kept with { OmitFromStart = flags.OmitFromStart, OmitFromDrift = flags.OmitFromDrift };
    }

    /// <summary>The terms of a marker that the command line has taken out of the model go with it.</summary>
    private static PredictorSpec WithoutLostMarkers(
        ModelSpec file,
        IReadOnlyList<MarkerSpec> markers,
        List<string> notes
    )
    {
        var names = file.Markers.Select(marker => marker.Column).ToList();
        var lost = names.Except(markers.Select(marker => marker.Column), StringComparer.OrdinalIgnoreCase);
        var gone = lost.SelectMany(name =>
                (IEnumerable<string>)
                    [
                        .. Enumerable
                            .Range(0, MarkerSpec.MaxRandom)
                            .Select(power => $"{name}.{ModelShape.EffectName(power)}"),
                        $"{name}.variability",
                        .. names.Select(other => PredictorSpec.CorrelationName(name, other)),
                        .. names.Select(other => PredictorSpec.CorrelationName(other, name)),
                    ]
            )
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var kept = file.Predictors with
        {
            Correlations = Kept(file.Predictors.Correlations),
            OmitFromStart = Kept(file.Predictors.OmitFromStart),
            OmitFromDrift = Kept(file.Predictors.OmitFromDrift),
        };
        if (kept != file.Predictors)
            notes.Add(
                "The model file's omitted terms and correlations are not used for markers that the command line leaves out."
            );
        return kept;

        ValueList<string> Kept(ValueList<string> terms) => new(terms.Where(term => !gone.Contains(term)));
    }
}
