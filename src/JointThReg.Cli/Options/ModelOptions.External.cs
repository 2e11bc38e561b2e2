using JointThReg.Data;

namespace JointThReg.Cli.Options;

// How DATA is read when the model is a stored fit's.
internal sealed partial class ModelOptions
{
    /// <summary>Takes the flags that describe the files and choose the sample, and refuses those of the model.</summary>
    public LoadedCohort LoadExternal(ParseResult parsed, Cohort fit)
    {
        Option[] ofModel =
        [
            _model,
            _priors,
            _marker,
            _noMarkers,
            _covariate,
            _startCovariate,
            _driftCovariate,
            _timeVarying,
            _noCovariates,
            _robust,
            .. _means.All,
            .. _predictors.All,
            .. _dependence.All,
            .. _sample.All.Where(flag => flag.Name == "--lag"),
        ];
        if (ofModel.FirstOrDefault(flag => flag.IsGiven(parsed)) is { } idle)
            throw new InputException(
                $"{idle.Name} would change the model, which is the fit's.",
                "Leave it out, or leave out --fit to cross-validate another model."
            );
        var notes = new List<string>();
        using var files = Files(_data.Paths(parsed), Place(parsed.GetValue(_subjects)));
        var loaded = ExternalCohort.Read(
            fit,
            files,
            _dataFlags.Override(ExternalCohort.Settings(fit.Spec), parsed, notes),
            spec => OverrideRows(spec, parsed, notes),
            CommandLine(parsed)
        );
        return loaded with { Notes = [.. notes, .. loaded.Notes] };
    }
}
