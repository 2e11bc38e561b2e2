using JointThReg.Data.Columns;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Stops a model that no data could make sense of.</summary>
internal static class ModelChecks
{
    private static readonly string[] _markerTerms = ["intercept", "slope", "curvature", "variability"];

    /// <returns>The model without what belongs to an event that it does not have.</returns>
    public static ModelSpec Check(ModelSpec spec, Findings findings)
    {
        if (spec.Markers.Count > ModelSpec.MaxMarkers)
            findings.Add(
                $"The model has {spec.Markers.Count} markers, and the most is {ModelSpec.MaxMarkers}.",
                "Name fewer."
            );
        foreach (var marker in spec.Markers.Where(marker => marker.Random > marker.Degree + 1))
            findings.Add(
                $"random = {marker.Random} needs degree = {marker.Random - 1} or more.",
                "Raise degree or lower random.",
                marker.Column
            );
        if (spec.Data is { OriginColumn: { } origin, TimeUnit: null })
            findings.Add(
                $"The origin {Spelling.Quote(origin)} is not a number.",
                "Write a number with a decimal point; for a column of dates, also give --time-unit days, weeks, months or years."
            );
        if (spec.Data is { OriginColumn: null } and ({ TimeUnit: not null } or { DateOrder: not null }))
            findings.Add(
                "--time-unit and --date-order are for dates, and the origin is a number.",
                "Name the column of birth or enrolment dates with --origin."
            );
        if (spec.Data is { EmptyLower: not null, EventTimeLower: null })
            findings.Add(
                "--empty-lower is given, and there is no lower time.",
                "Name its column with --event-time-lower."
            );
        if (spec is { Data.NoEvent: true, Markers: [], ChooseColumns: false })
            findings.Add(
                "With no event and no markers there is nothing to fit.",
                "Name a marker with --marker."
            );
        CheckCauses(spec.Data, findings);
        if (PriorsProblem(spec) is { } problem)
            findings.Add(problem.Message, problem.Remedy);
        findings.ThrowIfAny();
        return spec.Data.NoEvent ? WithoutEvent(spec, findings) : spec;
    }

    private static void CheckCauses(DataSpec data, Findings findings)
    {
        var causes = CauseSpec.Of(data);
        if (causes.Count is 1 or > CauseSpec.Most)
            findings.Add(
                $"The model has {Spelling.Count(causes.Count, "cause")}, and competing causes are 2 to {CauseSpec.Most}.",
                causes.Count == 1
                    ? "Name the others too, or name the one event with --event-value."
                    : "Merge some, as in --cause other=4,5."
            );
        if (causes.Count > 0 && data.EventValues.Count > 0)
            findings.Add(
                "The model has both causes and an event_value.",
                "Each --cause has its own code: leave out --event-value."
            );
        if (causes.Count > 0 && data.Event == data.EventTime)
            findings.Add(
                "Causes need a column of codes, and the event's column is its time.",
                "Name that column with --event."
            );
    }

    /// <summary>Null if the priors suit the model.</summary>
    public static Problem? PriorsProblem(ModelSpec spec) =>
        spec is { Predictors.Frailty: true, Priors.Set: PriorSet.Paper, Data.NoEvent: false }
            ? new(
                "A frailty needs the default priors: the data hardly tell it from the process's own noise, and under the paper's nothing bounds y0.",
                "Give --priors default."
            )
            : null;

    /// <summary>For a model of the markers alone, which a joint model's file can then serve too.</summary>
    private static ModelSpec WithoutEvent(ModelSpec spec, Findings findings)
    {
        var hasMeans = spec.MeanCovariates.Any();
        var sample = spec.Sample with
        {
            DropMissingCovariates = spec.Sample.DropMissingCovariates && hasMeans,
            CensorAtLastVisit = false,
        };
        var data = spec.Data.WithoutBounds();
        if (spec.Covariates.Count > 0)
            findings.Notes.Add(
                hasMeans
                    ? "With no event, only the covariates of the markers' means are used."
                    : "Covariates belong to the event's model, so with no event they are not used."
            );
        if (sample != spec.Sample)
            findings.Notes.Add(
                hasMeans
                    ? "With no event, censor_at_last_visit is not applied."
                    : "With no event, drop_missing_covariates and censor_at_last_visit are not applied."
            );
        if (data != spec.Data)
            findings.Notes.Add(
                $"With no event, entry{(spec.Data.CensorTime is null ? "" : ", censor_time")} and event_time_lower are not used."
            );
        if (spec.TimeVarying.Count + spec.Data.Causes.Count > 0)
            findings.Notes.Add("With no event, causes and time-varying covariates are not used.");
        if (spec.Predictors.Frailty)
            findings.Notes.Add("With no event there is no frailty.");
        if (spec.Sample.Lag is not null)
            findings.Notes.Add("With no event, the lag is not applied.");
        if (spec.Predictors with { Frailty = false } != new PredictorSpec())
            findings.Notes.Add(
                "With no event there are no predictors, so omitted terms, correlations and interactions are not used."
            );
        // The means keep the coding that they have in the joint model.
        return SharedCoding.Apply(spec, findings) with
        {
            Data = data with { Causes = new() },
            Covariates = [],
            TimeVarying = new(),
            Predictors = new(),
            Sample = sample with { Lag = null },
        };
    }

    /// <summary>For a model with no markers, and so with no visits to exclude, count or censor at.</summary>
    public static ModelSpec WithoutVisitRules(ModelSpec spec, Findings findings)
    {
        var sample = spec.Sample with
        {
            ExcludeVisits = new(),
            MinMeasurements = 0,
            CensorAtLastVisit = false,
            Lag = null,
        };
        if (spec.Sample.CensorAtLastVisit)
            findings.Add(
                "The model has no markers, so there is no last visit to censor at.",
                "Name a marker, or give --censor-at-last-visit false."
            );
        else if (sample != spec.Sample)
            findings.Warnings.Add(
                $"The model has no markers, so exclude_visits{(spec.Sample.Lag is null ? "" : ", lag")} and min_measurements are not applied."
            );
        if (spec.Dependence != new DependenceSpec())
            findings.Notes.Add("With no markers there is no serial correlation and no joint covariance.");
        findings.ThrowIfAny();
        return spec with { Sample = sample, Dependence = new() };
    }

    /// <summary>Whether the results already have a term of this name, from which a covariate's could not be told.</summary>
    public static bool IsTermName(string name, ModelSpec spec) =>
        name is "average" or "population"
        || (name == PredictorSpec.FrailtyName && spec.Predictors.Frailty)
        || spec.Predictors.Correlations.Contains(name)
        || spec.Predictors.Interactions.Contains(name)
        || spec.Markers.Any(marker => _markerTerms.Any(term => name == $"{marker.Column}.{term}"));
}
