using JointThReg.Common;
using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>Stops a model that no data could make sense of.</summary>
internal static class ModelChecks
{
    private static readonly string[] _markerTerms = ["intercept", "slope", "curvature", "variability"];

    public static void Check(ModelSpec spec, Findings findings)
    {
        if (spec.Markers.Count > ModelSpec.MaxMarkers)
            findings.Add(
                new Problem(
                    $"The model has {spec.Markers.Count} markers, and the most is {ModelSpec.MaxMarkers}.",
                    "Name fewer."
                )
            );
        foreach (var marker in spec.Markers.Where(marker => marker.Random > marker.Degree + 1))
            findings.Add(
                new Problem(
                    $"random = {marker.Random} needs degree = {marker.Random - 1} or more.",
                    "Raise degree or lower random."
                )
                {
                    Column = marker.Column,
                }
            );
        findings.ThrowIfAny();
    }

    /// <summary>For a model with no markers, and so with no visits to exclude, count or censor at.</summary>
    public static ModelSpec WithoutVisitRules(ModelSpec spec, Findings findings)
    {
        var sample = new SampleSpec { DropMissingCovariates = spec.Sample.DropMissingCovariates };
        if (spec.Sample.CensorAtLastVisit)
            findings.Add(
                new Problem(
                    "The model has no markers, so there is no last visit to censor at.",
                    "Name a marker, or give --censor-at-last-visit false."
                )
            );
        else if (sample != spec.Sample)
            findings.Warnings.Add(
                "The model has no markers, so exclude_visits and min_measurements are not applied."
            );
        findings.ThrowIfAny();
        return spec with { Sample = sample };
    }

    /// <summary>Whether the results already have a term of this name, from which a covariate's could not be told.</summary>
    public static bool IsTermName(string name, ModelSpec spec) =>
        name is "average" or "population"
        || spec.Markers.Any(marker => _markerTerms.Any(term => name == $"{marker.Column}.{term}"));
}
