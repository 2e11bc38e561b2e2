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

    /// <summary>Whether the results already have a term of this name, from which a covariate's could not be told.</summary>
    public static bool IsTermName(string name, ModelSpec spec) =>
        name is "average" or "population"
        || spec.Markers.Any(marker => _markerTerms.Any(term => name == $"{marker.Column}.{term}"));
}
