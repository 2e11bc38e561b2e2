using JointThReg.Common;
using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>Gives a column one coding wherever the model has it, so that a category of the event is not a number in a marker's mean.</summary>
internal static class SharedCoding
{
    public static ModelSpec Apply(ModelSpec spec, Findings findings)
    {
        var lists = spec
            .Markers.SelectMany(marker =>
                (ValueList<CovariateSpec>[])[marker.Covariates, marker.Interactions]
            )
            .ToList();
        foreach (var twice in lists.SelectMany(list => list.CountBy(c => c.Column)).Where(c => c.Value > 1))
            findings.Add(
                new Problem("The column is named twice for one marker's mean.", "Name it once.")
                {
                    Column = twice.Key,
                }
            );

        var uses = spec.Covariates.Concat(lists.SelectMany(list => list)).ToLookup(c => c.Column);
        foreach (var use in uses)
            if (use.Select(c => c.Reference).OfType<string>().Distinct().ToList() is [_, _, ..] references)
                findings.Add(
                    new Problem(
                        $"The covariate has the reference levels {Spelling.List(references)}.",
                        "The event and the markers' means share one: keep one."
                    )
                    {
                        Column = use.Key,
                    }
                );
        findings.ThrowIfAny();
        return spec with
        {
            Covariates = [.. spec.Covariates.Select(Coded)],
            Markers =
            [
                .. spec.Markers.Select(marker =>
                    marker with
                    {
                        Covariates = new(marker.Covariates.Select(Coded)),
                        Interactions = new(marker.Interactions.Select(Coded)),
                    }
                ),
            ],
        };

        CovariateSpec Coded(CovariateSpec covariate) =>
            covariate with
            {
                Categorical = uses[covariate.Column].Any(use => use.Categorical),
                Reference = uses[covariate.Column]
                    .Select(use => use.Reference)
                    .OfType<string>()
                    .FirstOrDefault(),
            };
    }
}
