using JointThReg.Analysis.Curves;
using JointThReg.Specification;

namespace JointThReg.Report.Sections;

/// <summary>The sentences of the methods for causes, time-varying covariates, interactions and sites.</summary>
internal static class RichEventText
{
    public static IEnumerable<string> Methods(ReportInput input)
    {
        var (shape, labels) = (input.Shape, input.Spec.Labels);
        if (input.Counts.Causes is { } causes)
            yield return $"The competing causes were {Prose.List(causes.Select(cause => $"{cause.Name} ({Spelling.Count(cause.Events, "event")})"))}. Each had its own process and coefficients, "
                + "the processes were independent given the predictors, and risks were cumulative incidences.";
        foreach (var cause in shape.Causes.Where(_ => shape.HasCauses))
        foreach (
            var (part, name) in ((EventParts, string)[])
                [(EventParts.Start, "log y0"), (EventParts.Drift, "drift")]
        )
            if (
                shape
                    .Terms.Where((term, k) => term.Parts.HasFlag(part) && !cause.Has(k + 1, part))
                    .Select(term => term.Labelled(shape, labels))
                    .ToList()
                is [_, ..] omitted
            )
                yield return $"The {name} of {cause.Name} left out {Prose.List(omitted)}.";
        if (shape.Subject.Products.Count > 0)
            yield return "Covariates were centred in their products. For each interaction we took the effect at each level of its first term, and the difference between levels.";
        if (shape.TimeVarying.Count > 0)
            yield return $"The time-varying {Prose.List(shape.TimeVarying.Select(covariate => labels.Of(covariate.Name)))}, carried forward from each record, multiplied the pace of the process's clock by exp(pace × value) "
                + "(the running time of Lee and Whitmore). Curves and effects held each at its value at the origin.";
        if (shape.Sites.Count > 0)
            yield return $"Each of {shape.Sites.Count} sites ({labels.Of(input.Data.Site!)}) had its own normally distributed shift of "
                + Prose.List([
                    .. shape.ModelsEvent ? ["log y0", "the drift"] : (string[])[],
                    .. shape.Markers.Take(1).Select(_ => "each marker's mean"),
                ])
                + ", each with an estimated SD.";
    }

    /// <summary>Each sentence starts with a space.</summary>
    public static string Priors(ReportInput input) =>
        (
            input.Shape.TimeVarying.Count > 0
                ? $" Each pace, for one SD of its covariate over person-time, was N(0, {Prose.Number(input.Spec.Priors.PaceSd)}²)."
                : ""
        )
        + (
            input.Shape.Sites.Count > 0
                ? $" The standardised SDs of the sites' shifts were half-normal({Prose.Number(input.Spec.Priors.SiteScale)})."
                : ""
        );
}
