using System.CommandLine.Parsing;
using JointThReg.Data.Columns;
using JointThReg.Specification;

namespace JointThReg.Cli.Options;

// How flags change the model file's model.
internal sealed partial class ModelOptions
{
    private ModelSpec Override(ModelSpec file, ParseResult parsed, List<string> notes)
    {
        file = SharedCoding.Propagate(parsed.GetValue(_robust) ? file.Robust() : file);
        List<MarkerSpec> markers =
        [
            .. (parsed.GetValue(_marker) ?? []).Select(text =>
                MarkerSettings.Parse(text, $"--marker {text}")
            ),
        ];
        var covariates = Covariates(parsed);
        var newMarkers = Replaces(markers.Count, _noMarkers, file.Markers.Count, "markers");
        var newCovariates = Replaces(covariates.Count, _noCovariates, file.Covariates.Count, "covariates");
        var varying = new CovariateSettings();
        foreach (var text in parsed.GetValue(_timeVarying) ?? [])
            varying.Add(text, EventParts.Both, $"{_timeVarying.Name} {text}");
        var newVarying = varying.Covariates.Count > 0 || parsed.GetValue(_noCovariates);
        if (varying.Covariates.Count > 0 && file.TimeVarying.Count > 0)
            notes.Add("--time-varying replaces all of the model file's time-varying covariates.");
        var chosen = newMarkers ? markers : file.Markers;
        return OverrideRows(file, parsed, notes) with
        {
            Data = _dataFlags.Override(file.Data, parsed, notes),
            Dependence = _dependence.Override(file.Dependence, parsed, notes),
            Markers = _means.Override(chosen, parsed, notes),
            Predictors = _predictors.Override(file, chosen, parsed, notes),
            Covariates = newCovariates ? covariates : file.Covariates,
            TimeVarying = newVarying ? new(varying.Covariates) : file.TimeVarying,
            ChooseColumns = file.ChooseColumns && !newMarkers && !newCovariates && !newVarying,
            DeclinesMarkers = file.DeclinesMarkers || parsed.GetValue(_noMarkers),
        };

        bool Replaces(int named, Option<bool> none, int inFile, string what)
        {
            if (named > 0 && parsed.GetValue(none))
                throw new InputException(
                    $"{none.Name} is given, and so are {what}.",
                    "Give one or the other."
                );
            if (named > 0 && inFile > 0)
                notes.Add(
                    $"The {what} on the command line replace all of the model file's, with their options."
                );
            return named > 0 || parsed.GetValue(none);
        }
    }

    private ModelSpec OverrideRows(ModelSpec spec, ParseResult parsed, List<string> notes) =>
        spec with
        {
            Layout = _layout.Override(spec.Layout, parsed, notes),
            Sample = _sample.Override(spec.Sample, parsed, notes),
        };

    /// <summary>In the order of the command line, whichever of the three flags names each.</summary>
    private IReadOnlyList<CovariateSpec> Covariates(ParseResult parsed)
    {
        // Tokens are equal when their text is, so only identity tells which flag one belongs to.
        var flags = new Dictionary<Token, (Option Flag, EventParts Parts)>(
            ReferenceEqualityComparer.Instance
        );
        (Option Flag, EventParts Parts)[] kinds =
        [
            (_covariate, EventParts.Both),
            (_startCovariate, EventParts.Start),
            (_driftCovariate, EventParts.Drift),
        ];
        foreach (var kind in kinds)
        foreach (var token in parsed.GetResult(kind.Flag)?.Tokens ?? [])
            flags[token] = kind;

        var settings = new CovariateSettings();
        foreach (var token in parsed.Tokens)
            if (flags.TryGetValue(token, out var kind))
                settings.Add(token.Value, kind.Parts, $"{kind.Flag.Name} {token.Value}");
        return settings.Covariates;
    }
}
