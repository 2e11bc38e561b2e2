using System.CommandLine;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>The flags that choose which of the markers' terms predict the event.</summary>
internal sealed class PredictorFlags
{
    // In the order of PredictorSettings.Keys.
    private readonly Option<string[]>[] _flags =
    [
        List(
            "--omit",
            "TERM",
            "Leave a marker's term, such as amh.slope or amh.variability, out of y0 and the drift; repeat for each."
        ),
        List("--omit-y0", "TERM", "Leave a marker's term out of y0 only."),
        List("--omit-drift", "TERM", "Leave a marker's term out of the drift only."),
        List(
            "--correlation",
            "MARKER:MARKER",
            "Add the subject's residual correlation of two markers as a predictor; repeat for each."
        ),
    ];

    public IEnumerable<Option> All => _flags;

    /// <param name="markers">The model's, which may have replaced the file's.</param>
    public PredictorSpec Override(
        ModelSpec file,
        IReadOnlyList<MarkerSpec> markers,
        ParseResult parsed,
        List<string> notes
    )
    {
        var table = new SettingTable("");
        foreach (var (key, flag) in PredictorSettings.Keys.Zip(_flags))
            table.Add(
                new(
                    key,
                    (parsed.GetValue(flag) ?? []).Select(text => new Setting(key, text, flag.Name)).ToList(),
                    flag.Name
                )
            );
        var (flags, kept) = (PredictorSettings.Read(table), WithoutLostMarkers(file, markers, notes));
        if (flags.Correlations.Count > 0)
        {
            if (kept.Correlations.Count > 0)
                notes.Add("--correlation replaces all of the model file's correlations.");
            kept = kept with { Correlations = flags.Correlations };
        }
        if (flags is { OmitFromStart: [], OmitFromDrift: [] })
            return kept;
        if (kept is not { OmitFromStart: [], OmitFromDrift: [] })
            notes.Add("The terms omitted on the command line replace all of the model file's.");
        return flags with { Correlations = kept.Correlations };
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
        var kept = new PredictorSpec
        {
            Correlations = SaveOrRestore(file.Predictors.Correlations),
            OmitFromStart = SaveOrRestore(file.Predictors.OmitFromStart),
            OmitFromDrift = SaveOrRestore(file.Predictors.OmitFromDrift),
        };
        if (kept != file.Predictors)
            notes.Add(
                "The model file's omitted terms and correlations are not used for markers that the command line leaves out."
            );
        return kept;

        ValueList<string> SaveOrRestore(ValueList<string> terms) =>
            new(terms.Where(term => !gone.Contains(term)));
    }

    private static Option<string[]> List(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };
}
