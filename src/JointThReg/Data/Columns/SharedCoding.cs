using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>Gives a column one coding wherever the model has it, so that a category of the event is not a number in a marker's mean.</summary>
internal static class SharedCoding
{
    public static ModelSpec Apply(ModelSpec spec, Findings findings)
    {
        var lists = spec.Markers.SelectMany(Lists);
        foreach (var twice in lists.SelectMany(list => list.CountBy(c => c.Column)).Where(c => c.Value > 1))
            findings.Add(
                "The column is named twice for one marker's mean or variance.",
                "Name it once.",
                twice.Key
            );

        foreach (var use in Uses(spec))
            if (use.Select(c => c.Reference).OfType<string>().Distinct().ToList() is [_, _, ..] references)
                findings.Add(
                    $"The covariate has the reference levels {Spelling.List(references)}.",
                    "The event and the markers' means share one: keep one.",
                    use.Key
                );
        findings.ThrowIfAny();
        return Propagate(spec);
    }

    /// <summary>Copies each column's coding to all of its uses, so that it outlasts the removal of the one that declared it.</summary>
    public static ModelSpec Propagate(ModelSpec spec)
    {
        var uses = Uses(spec);
        return Map(spec, Coded, Coded);

        CovariateSpec Coded(CovariateSpec covariate) =>
            covariate with
            {
                Categorical = uses[covariate.Column].Any(use => use.Categorical),
                Reference = covariate.Reference
                    ?? uses[covariate.Column].Select(use => use.Reference).OfType<string>().FirstOrDefault(),
            };
    }

    /// <summary>Changes every use of a covariate: in the event, and in the markers' means and variances.</summary>
    public static ModelSpec Map(
        ModelSpec spec,
        Func<CovariateSpec, CovariateSpec> ofEvent,
        Func<CovariateSpec, CovariateSpec> ofMean
    ) =>
        spec with
        {
            Covariates = [.. spec.Covariates.Select(ofEvent)],
            TimeVarying = new(spec.TimeVarying.Select(ofEvent)),
            Markers =
            [
                .. spec.Markers.Select(marker =>
                    marker with
                    {
                        Covariates = new(marker.Covariates.Select(ofMean)),
                        Interactions = new(marker.Interactions.Select(ofMean)),
                        VarianceCovariates = new(marker.VarianceCovariates.Select(ofMean)),
                    }
                ),
            ],
        };

    private static ValueList<CovariateSpec>[] Lists(MarkerSpec marker) =>
        [marker.Covariates, marker.Interactions, marker.VarianceCovariates];

    private static ILookup<string, CovariateSpec> Uses(ModelSpec spec) =>
        spec
            .Covariates.Concat(spec.TimeVarying)
            .Concat(spec.Markers.SelectMany(Lists).SelectMany(list => list))
            .ToLookup(c => c.Column);
}
